//! Concrete functions and operators on the plane, in floating point. They share no code with the class inequalities.

pub type Plane = [f64; 2];
pub type Matrix = [Plane; 2];

pub fn dot(u: Plane, v: Plane) -> f64 {
    u[0] * v[0] + u[1] * v[1]
}

/// `u + factor * v`.
pub fn plus(u: Plane, factor: f64, v: Plane) -> Plane {
    [u[0] + factor * v[0], u[1] + factor * v[1]]
}

const ROUNDING: f64 = 1e-12;
/// Solutions are looked for within this distance of the origin.
const REACH: f64 = 1e6;

/// A function of one variable: the sum of the parts that its fields describe, in the distance d from `center`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Curve {
    pub center: f64,
    pub slope: f64,
    /// The second derivative for d < 0 and for d > 0.
    pub curvature: [f64; 2],
    /// A Huber function with this curvature up to `knee`.
    pub huber: f64,
    pub knee: f64,
    /// The weight of |d|.
    pub kink: f64,
    /// The weight of max(|d| - knee, 0).
    pub hinge: f64,
    /// The weight of 1 - cos(d), which is not convex.
    pub wave: f64,
    /// The weight of the function with the slope d cos(d), which is neither convex nor smooth.
    pub ripple: f64,
    /// The function is infinite where |d| is larger.
    pub radius: Option<f64>,
}

impl Curve {
    /// As far as its wave and its ripple go.
    pub fn is_convex(&self) -> bool {
        self.wave == 0.0 && self.ripple == 0.0
    }

    fn contains(&self, t: f64) -> bool {
        self.radius.is_none_or(|radius| (t - self.center).abs() <= radius + ROUNDING)
    }

    fn value(&self, t: f64) -> f64 {
        let d = t - self.center;
        let near = d.abs().min(self.knee);
        self.slope * d
            + self.curvature[usize::from(d > 0.0)] * d * d / 2.0
            + self.huber * near * (d.abs() - near / 2.0)
            + self.kink * d.abs()
            + self.hinge * (d.abs() - near)
            + self.wave * (1.0 - d.cos())
            + self.ripple * (d * d.sin() + d.cos() - 1.0)
    }

    /// The least and the greatest slope. Outside the domain both are infinite, and point away from it.
    fn slopes(&self, t: f64) -> [f64; 2] {
        let d = t - self.center;
        let smooth = self.slope
            + self.curvature[usize::from(d > 0.0)] * d
            + self.huber * d.clamp(-self.knee, self.knee)
            + if self.is_convex() { 0.0 } else { self.wave * d.sin() + self.ripple * d * d.cos() };
        [-1.0, 1.0].map(|side: f64| {
            let beside = d + 2.0 * side * ROUNDING;
            let outside = self.radius.is_some_and(|radius| beside.abs() > radius && side * d >= 0.0);
            match (self.contains(t), outside) {
                (false, _) => d * f64::INFINITY,
                (true, true) => side * f64::INFINITY,
                (true, false) if beside.abs() > self.knee => smooth + (self.kink + self.hinge) * beside.signum(),
                (true, false) => smooth + self.kink * beside.signum(),
            }
        })
    }
}

/// One curve for each coordinate. Their slopes gain `matrix` times the distance from the center.
#[derive(Clone, Copy, Debug, Default)]
pub struct Member {
    pub curves: [Curve; 2],
    /// Symmetric, if the member is a function.
    pub matrix: Matrix,
    /// Of a block-smooth function: the block of each axis. The other blocks have dimension 0.
    pub blocks: [usize; 2],
}

impl Member {
    pub fn center(&self) -> Plane {
        self.curves.map(|curve| curve.center)
    }

    pub fn contains(&self, at: Plane) -> bool {
        (0..2).all(|axis| self.curves[axis].contains(at[axis]))
    }

    pub fn value(&self, at: Plane) -> f64 {
        let d = plus(at, -1.0, self.center());
        self.curves[0].value(at[0]) + self.curves[1].value(at[1]) + dot(d, self.matrix.map(|row| dot(row, d))) / 2.0
    }

    /// The range of one coordinate of the subgradients.
    pub fn slopes(&self, at: Plane, axis: usize) -> [f64; 2] {
        let linear = dot(self.matrix[axis], plus(at, -1.0, self.center()));
        self.curves[axis].slopes(at[axis]).map(|slope| slope + linear)
    }

    /// The subgradient nearest to `wish`.
    pub fn subgradient(&self, at: Plane, wish: Plane) -> Plane {
        [0, 1].map(|axis| {
            let [low, high] = self.slopes(at, axis);
            wish[axis].max(low).min(high)
        })
    }

    /// `norm(p - center)^2 / (2 step)`.
    pub fn pull(center: Plane, step: f64) -> Member {
        let curves = center.map(|center| Curve { center, curvature: [1.0 / step; 2], ..Curve::default() });
        Member { curves, ..Member::default() }
    }

    /// `inner(slope, p)`.
    pub fn tilt(slope: Plane) -> Member {
        Member { curves: slope.map(|slope| Curve { slope, ..Curve::default() }), ..Member::default() }
    }
}

/// A zero of a rising or falling map with intervals as values. It may lie on one of the `corners`.
fn root(corners: impl Iterator<Item = f64>, map: impl Fn(f64) -> [f64; 2]) -> f64 {
    let falls = map(REACH)[1] < 0.0 && map(-REACH)[0] > 0.0;
    let map = |t| if falls { map(t).map(|end| -end) } else { map(t) };
    let (mut low, mut high) = (-REACH, REACH);
    for corner in corners {
        match map(corner) {
            [least, _] if least > 0.0 => high = high.min(corner),
            [_, most] if most < 0.0 => low = low.max(corner),
            _ => return corner,
        }
    }
    for _ in 0..72 {
        let middle = (low + high) / 2.0;
        if map(middle)[0] > 0.0 { high = middle } else { low = middle }
    }
    high
}

/// A point with a subgradient of each member, such that these add up to zero with the positive weights given.
pub fn solve(terms: &[(f64, Member)]) -> Option<(Plane, Vec<Plane>)> {
    let total =
        |at, axis| terms.iter().fold([0.0; 2], |sum, (weight, member)| plus(sum, *weight, member.slopes(at, axis)));
    let corners = |axis: usize| {
        terms.iter().flat_map(move |term| {
            let Curve { center, radius, hinge, knee, .. } = term.1.curves[axis];
            let sides = radius.or((hinge != 0.0).then_some(knee)).into_iter();
            sides.flat_map(move |side| [center - side, center + side]).chain([center]).rev()
        })
    };
    let coupled = terms.iter().any(|term| term.1.matrix[0][1] != 0.0);
    let second = |first: f64| root(corners(1), |t| total([first, t], 1));
    let first = root(corners(0), |t| total([t, if coupled { second(t) } else { 0.0 }], 0));
    let mut at = [first, second(first)];
    // A quarter turn has a zero diagonal, on which bisection fails. A Newton step solves any affine map.
    let map = |at| [0, 1].map(|axis| total(at, axis)[0]);
    let is_smooth =
        terms.iter().flat_map(|term| term.1.curves).all(|curve| curve.kink == 0.0 && curve.radius.is_none());
    if coupled && is_smooth && map(at).iter().any(|rest| rest.abs() > 1e-11) {
        let origin = map([0.0; 2]);
        let [[a, c], [b, d]] = [[1.0, 0.0], [0.0, 1.0]].map(|unit| plus(map(unit), -1.0, origin));
        at = [dot([-d, b], origin), dot([c, -a], origin)].map(|part| part / (a * d - b * c));
    }
    let mut gradients: Vec<Plane> = terms.iter().map(|term| term.1.subgradient(at, [0.0; 2])).collect();
    let excess =
        |gradients: &[Plane]| terms.iter().zip(gradients).fold([0.0; 2], |sum, (term, own)| plus(sum, term.0, *own));
    for (position, (weight, member)) in terms.iter().enumerate() {
        gradients[position] = member.subgradient(at, plus(gradients[position], -1.0 / weight, excess(&gradients)));
    }
    let solved = excess(&gradients).iter().all(|rest| rest.abs() < 1e-11) && at.iter().all(|t| t.abs() < 1e3);
    solved.then_some((at, gradients))
}

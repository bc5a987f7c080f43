//! The families of explicit members that lie on the boundary of a class, each with one parameter `w >= 0`.

use super::replay::Map;
use super::tape::{TapedMember, float};
use num_traits::{Num, One, Zero};
use pepcert_algebra::{Rational, integer};
use pepcert_method::{Class, Property};

/// A very steep bend stands in for a kink.
pub(super) const STEEP: i32 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// A linear map whose slope rises with `w` from the least.
    Line,
    /// The linear map of greatest slope.
    Steepest,
    /// The greatest slope near the origin, and the least beyond a threshold that grows with `w`.
    Huber,
    /// The least slope, and a rotation that grows with `w`.
    Skew,
    /// A scaled rotation on the circle that bounds the class.
    Arc,
    /// The least slope, and a rotation that grows with `w` until it meets that circle.
    Corner,
}

/// The slopes that a class allows, taken just inside where they are irrational.
#[derive(Clone)]
pub(super) struct Slopes<T> {
    pub least: T,
    pub most: Option<T>,
    /// Where the circle of `Shape::Arc` meets the real line, besides `most`.
    pub circle: T,
    /// A bound on the length of a gradient.
    pub longest: Option<T>,
    pub shapes: Vec<Shape>,
}

/// The families that lie in a class, the likeliest worst case first. `has_circle` says that it limits the slope.
fn shapes(class: &Class, has_circle: bool) -> Vec<Shape> {
    use Shape::{Arc, Corner, Huber, Line, Skew, Steepest};
    let asks_for = |property| class.asks_for(property);
    if asks_for(Property::Indicator) {
        return Vec::new();
    } else if asks_for(Property::Bounded) || asks_for(Property::Homogeneous) {
        return vec![Huber];
    } else if asks_for(Property::Skew) {
        return vec![Skew];
    } else if asks_for(Property::Comonotone) && has_circle {
        return vec![Steepest, Arc];
    }
    let is_strong = asks_for(Property::Strong) || asks_for(Property::Lojasiewicz);
    let bends_first = !class.operator && !is_strong;
    let turns = class.operator && !asks_for(Property::Symmetric);
    let all = [
        (Steepest, has_circle),
        (Line, !bends_first),
        (Huber, !asks_for(Property::Affine)),
        (Line, bends_first),
        (Skew, turns && (!has_circle || asks_for(Property::Monotone))),
        (Arc, turns && has_circle),
        (Corner, turns && has_circle && is_strong),
    ];
    all.into_iter().filter(|entry| entry.1).map(|entry| entry.0).collect()
}

impl Slopes<Rational> {
    /// `None` for a class that holds no such member.
    pub fn of(member: &TapedMember) -> Option<Self> {
        let class = member.class;
        if class.includes.is_empty() || class.asks_for(Property::Diameter) || class.asks_for(Property::AlongBlock) {
            return None;
        }
        let low = |property| class.constant(property).map(|at| member.parameters[at].low().clone());
        let high = |property| class.constant(property).map(|at| member.parameters[at].high().clone());
        let modulus =
            if class.asks_for(Property::Nonexpansive) { Some(Rational::one()) } else { low(Property::Lipschitz) };
        let most = low(Property::Steepest).or(modulus.clone()).or(high(Property::Cocoercive).map(|beta| beta.recip()));
        let has_circle = most.is_some();
        let most = most.or(class.asks_for(Property::Continuous).then(|| integer(STEEP)));
        // A function keeps to slopes from 0 up, so that it has a minimizer.
        let rises = !class.operator || class.asks_for(Property::Monotone) || class.asks_for(Property::Skew);
        let least = match (high(Property::Strong).or(high(Property::Lojasiewicz)), &modulus) {
            (Some(mu), _) => mu,
            // On the circle of that radius, the slope may be as low as `-rho L^2`.
            (None, Some(l)) if let Some(rho) = low(Property::Comonotone) => -(rho * l * l).min(l.clone()),
            (None, Some(l)) if !rises => -l,
            (None, _) => Rational::zero(),
        };
        let circle = match modulus {
            Some(l) => -l,
            None if class.asks_for(Property::Cocoercive) => Rational::zero(),
            None => least.clone(),
        };
        Some(Slopes { least, most, circle, longest: low(Property::Bounded), shapes: shapes(class, has_circle) })
    }

    pub fn rounded(&self) -> Slopes<f64> {
        let (most, longest) = (self.most.as_ref().map(float), self.longest.as_ref().map(float));
        Slopes { least: float(&self.least), most, circle: float(&self.circle), longest, shapes: self.shapes.clone() }
    }
}

impl Slopes<f64> {
    /// The largest radius at which the Huber function with this parameter has gradients that are short enough.
    pub fn radius(&self, w: f64) -> Option<f64> {
        Some(self.longest? / (w * self.most.map_or(1.0, |most| most - self.least)))
    }
}

impl<T: Num + Clone + PartialOrd> Slopes<T> {
    /// The member of a family, for a start at distance `radius`; `None` if it is not in the class.
    pub fn member(&self, shape: Shape, w: T, radius: T) -> Option<Map<T>> {
        let mut map = Map { slope: self.least.clone(), turn: T::zero(), limit: T::zero(), softness: T::zero() };
        let width = self.most.clone().map(|most| most - self.least.clone());
        let share = || width.clone().map_or(w.clone(), |width| width * w.clone() / (T::one() + w.clone()));
        match (shape, width.clone()) {
            (Shape::Line, _) => map.slope = map.slope + share(),
            (Shape::Skew, _) => map.turn = share(),
            (Shape::Corner, _) => {
                map.turn = (self.most.clone()? - self.circle.clone()) * w.clone() / (T::one() + w.clone());
                let room = (self.least.clone() - self.circle.clone()) * width?;
                (map.turn.clone() * map.turn.clone() <= room).then_some(())?;
            }
            (Shape::Steepest, _) => map.slope = self.most.clone()?,
            (Shape::Huber, None) => map.limit = w * radius,
            (Shape::Huber, Some(width)) if width.is_zero() => return None,
            (Shape::Huber, Some(width)) => (map.limit, map.softness) = (w * radius * width.clone(), T::one() / width),
            (Shape::Arc, _) => {
                // circle + diameter / (1 - i w)
                let real = (self.most.clone()? - self.circle.clone()) / (T::one() + w.clone() * w.clone());
                (map.slope, map.turn) = (self.circle.clone() + real.clone(), real * w);
            }
        }
        (map.slope >= self.least).then_some(map)
    }
}

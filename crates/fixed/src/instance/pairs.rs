//! Tests the class inequalities at all pairs of samples, in integers over a common denominator.

use super::concrete::{AnswerSource, Concrete, ConcreteMember};
use crate::unroll::{Arithmetic, Unrolled, Value};
use crate::{Interval, Real};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use pepcert_algebra::{BigInt, Signs, budget};
use pepcert_method::{Axiom, Class, Error, Reach, Span};

const MAX_DENOMINATOR_BITS: u64 = 1 << 17;

/// The numbers within `radius` of `centre`.
#[derive(Clone, Default)]
struct Neighbourhood {
    centre: BigInt,
    radius: BigInt,
}

impl Neighbourhood {
    fn add_product(&mut self, a: &Neighbourhood, b: &Neighbourhood) {
        budget::charge_product(a.centre.bits() + 3 * a.radius.bits(), b.centre.bits() + b.radius.bits());
        self.centre += &a.centre * &b.centre;
        if !(a.radius.is_zero() && b.radius.is_zero()) {
            self.radius += (a.centre.abs() + &a.radius) * &b.radius + b.centre.abs() * &a.radius;
        }
    }
}

/// The least common denominator of the ends, and each number times that.
fn clear_denominators(numbers: &[&Interval]) -> Result<(BigInt, Vec<Neighbourhood>), Error> {
    let mut common = BigInt::one();
    for denominator in numbers.iter().flat_map(|number| [number.low().denom(), number.high().denom()]) {
        budget::charge_product(common.bits(), denominator.bits());
        if !common.is_multiple_of(denominator) {
            budget::charge_gcd(common.bits() + denominator.bits());
            common = common.lcm(denominator);
        }
        if common.bits() > MAX_DENOMINATOR_BITS {
            return Err(Error::new(Span::NONE, "past the limit on the common denominator of an instance"));
        }
    }
    let ball = |number: &&Interval| {
        budget::charge_product(4 * common.bits(), budget::bits(number.low()) + budget::bits(number.high()));
        budget::keep(2 * (budget::bytes(common.bits()) + number.bytes()));
        let [low, high] = [number.low(), number.high()].map(|end| end.numer() * (&common / end.denom()));
        Neighbourhood { radius: high - &low, centre: low }
    };
    let balls = numbers.iter().map(ball).collect();
    Ok((common, balls))
}

/// A vector whose coordinates each lie within `radius` of `centre`; `length` is the 1-norm of `centre`.
struct Cube {
    centre: Vec<BigInt>,
    radius: BigInt,
    length: BigInt,
}

impl Cube {
    fn new(coordinates: &[Neighbourhood]) -> Cube {
        let centre: Vec<BigInt> = coordinates.iter().map(|ball| ball.centre.clone()).collect();
        let radius = coordinates.iter().map(|ball| &ball.radius).max().cloned().unwrap_or_default();
        Cube { length: centre.iter().map(Signed::abs).sum(), centre, radius }
    }

    fn inner(&self, other: &Cube) -> Neighbourhood {
        (0..self.centre.len() + 3).for_each(|_| budget::charge_product(self.length.bits(), other.length.bits()));
        budget::charge_product(
            3 * self.radius.bits().max(other.radius.bits()),
            self.radius.bits() + other.radius.bits() + self.length.bits() + other.length.bits(),
        );
        let radius = &self.radius * (&other.length + &other.radius * self.centre.len()) + &other.radius * &self.length;
        Neighbourhood { centre: self.centre.iter().zip(&other.centre).map(|(a, b)| a * b).sum(), radius }
    }
}

/// The pairs `a <= b` of the vectors `u, gu, v, gv`.
fn products() -> impl Iterator<Item = (usize, usize)> {
    (0..4).flat_map(|a| (a..4).map(move |b| (a, b)))
}

/// An axiom whose class has its parameters.
struct Expanded {
    /// The coefficients of `1, fu, fv` and of the `products`, times a positive number.
    weights: Vec<Neighbourhood>,
    signs: Signs,
    points: usize,
    reach: Reach,
}

/// An axiom is linear in values and inner products, so its values where the variables are 0 or 1 give its coefficients.
fn expanded(
    run: &mut Unrolled<'_, Concrete<'_>>,
    axiom: &Axiom,
    class: &Class,
    parameters: &[Real],
) -> Result<Expanded, Error> {
    let (slack, signs) = axiom.statement.slack();
    let mut at = |ones: &[usize]| {
        let mut values: Vec<_> = class.parameters.iter().zip(parameters.iter().cloned().map(Value::Scalar)).collect();
        // The variables are counted in the order u, gu, v, gv, fu, fv.
        let bit = |k: usize| Interval::from(pepcert_algebra::integer(u8::from(ones.contains(&k))));
        for (side, slot) in axiom.slots.iter().enumerate() {
            values.push((&slot.point, Value::Vector(run.domain.vector(vec![bit(2 * side)]))));
            values.push((&slot.gradient, Value::Vector(run.domain.vector(vec![bit(2 * side + 1)]))));
            values.push((&slot.value, Value::Quantity(bit(4 + side))));
        }
        run.with_values(values, |run| run.quantity(&slack))
    };
    let constant = at(&[])?;
    let single = (0..6).map(|k| at(&[k])).collect::<Result<Vec<_>, _>>()?;
    let double = products().map(|(a, b)| at(&[a, b])).collect::<Result<Vec<_>, _>>()?;
    let minus = |a: &Interval, b: &Interval| run.domain.intervals.add(a, &b.negated());
    let own = |k: usize| minus(&single[k], &constant);
    let mixed = |((a, b), both)| if a == b { own(a) } else { minus(&minus(both, &single[a]), &own(b)) };
    let all: Vec<_> =
        [constant.clone(), own(4), own(5)].into_iter().chain(products().zip(&double).map(mixed)).collect();
    let weights = clear_denominators(&all.iter().collect::<Vec<_>>())?.1;
    Ok(Expanded { weights, signs, points: axiom.slots.len(), reach: axiom.reach })
}

/// One sample, times the common denominator; `value` and `squares` are times its square.
struct Scaled {
    vectors: [Cube; 2],
    value: Neighbourhood,
    /// `<x, x>`, `<x, g>` and `<g, g>`.
    squares: [Neighbourhood; 3],
}

/// The samples, and the square of their common denominator.
fn scaled(member: &ConcreteMember<'_>) -> Result<(Vec<Scaled>, Neighbourhood), Error> {
    let mut numbers = Vec::new();
    for sample in &member.samples {
        numbers.extend(sample.point.coordinates.iter().chain(&sample.gradient.coordinates).chain([&sample.value]));
    }
    let (common, balls) = clear_denominators(&numbers)?;
    let (common, mut balls) = (Neighbourhood { centre: common, radius: BigInt::zero() }, &balls[..]);
    let times_common = |ball: &Neighbourhood| Neighbourhood {
        centre: &ball.centre * &common.centre,
        radius: &ball.radius * &common.centre,
    };
    let mut samples = Vec::new();
    for sample in &member.samples {
        let size = sample.point.coordinates.len();
        let (x, g, value) = (Cube::new(&balls[..size]), Cube::new(&balls[size..2 * size]), &balls[2 * size]);
        let squares = [x.inner(&x), x.inner(&g), g.inner(&g)];
        samples.push(Scaled { vectors: [x, g], value: times_common(value), squares });
        balls = &balls[2 * size + 1..];
    }
    Ok((samples, times_common(&common)))
}

/// Whether the axiom is shown to hold. `cross(a, b)` is the inner product of vector `a` of `u`
/// with vector `b` of `v`. For a relative axiom, two equal points count as the origin.
fn holds<'a>(
    Expanded { weights, signs, reach, .. }: &Expanded,
    [u, v]: [&'a Scaled; 2],
    one: &'a Neighbourhood,
    coincide: bool,
    cross: impl Fn(usize, usize) -> &'a Neighbourhood,
) -> bool {
    let product = |(a, b): (usize, usize)| match (a, b) {
        _ if coincide && *reach == Reach::Relative && (a % 2 == 0 || b % 2 == 0) => None,
        (_, 0..2) => Some(&u.squares[a + b]),
        (2.., _) => Some(&v.squares[a + b - 4]),
        _ => Some(cross(a, b - 2)),
    };
    let mut sum = Neighbourhood::default();
    let terms = [one, &u.value, &v.value].map(Some).into_iter().chain(products().map(product));
    weights.iter().zip(terms).for_each(|(weight, term)| term.into_iter().for_each(|t| sum.add_product(weight, t)));
    if *signs == Signs::NONNEGATIVE { sum.centre >= sum.radius } else { sum.centre.is_zero() && sum.radius.is_zero() }
}

/// For each sample of a convex function, whether its value may be the least; `None` if no gradient is zero.
///
/// If `growth` holds from all these to every sample, the largest of the tangents and of a small multiple of the squared
/// distance to their hull has quadratic growth (Goujaud, Taylor and Dieuleveut, 2022).
fn may_be_least(member: &ConcreteMember<'_>) -> Option<Vec<bool>> {
    let is_zero = |entry: &Interval| entry.signs() == Signs::ZERO;
    let least = member.samples.iter().find(|sample| sample.gradient.coordinates.iter().all(is_zero))?;
    Some(member.samples.iter().map(|sample| sample.value.low() <= least.value.high()).collect())
}

/// Checks that a member of the class gives these answers, and is least where the method says so.
///
/// A sum is least at `xs` if each term lies above its tangent there, as a convex one does. For another class some
/// interpolant does if `(u, xs)` meets its `above_tangent` for every `u`.
pub(super) fn check_member(
    run: &mut Unrolled<'_, Concrete<'_>>,
    name: &str,
    member: &ConcreteMember<'_>,
) -> Result<(), Error> {
    let fault = |message: String| Err(Error::new(Span::NONE, format!("`{name}` {message}")));
    let nonconvex_minimizers = if member.class.convex { &[] } else { &member.minimizers[..] };
    match &member.source {
        AnswerSource::Formula(formula) if nonconvex_minimizers.is_empty() || formula.is_monotone() => return Ok(()),
        AnswerSource::Formula(_) => return fault("is not shown to have a minimizer".into()),
        AnswerSource::Answers(answers) if answers.len() > member.samples.len() => {
            return fault("has too many answers".into());
        }
        AnswerSource::Answers(_) => {}
    }
    let mut expand = |axiom: &Axiom| expanded(run, axiom, member.class, &member.parameters);
    let (least, above_tangent) = match (nonconvex_minimizers, &member.class.above_tangent) {
        ([], _) => (None, None),
        ([at], Some(test)) => (Some(*at), Some(expand(test)?)),
        _ => return fault("is not shown to have these minimizers".into()),
    };
    let axioms = member.class.axioms.iter().filter(|axiom| axiom.characteristic);
    let axioms = axioms.map(expand).collect::<Result<Vec<_>, Error>>()?;
    let (samples, one) = scaled(member)?;
    let may_be_least = may_be_least(member);
    if may_be_least.is_none() && axioms.iter().any(|axiom| axiom.reach == Reach::FromSolution) {
        return fault("has no answer at a minimizer".into());
    }
    let axioms_at = |j: usize| axioms.iter().chain(above_tangent.iter().filter(move |_| least == Some(j)));
    for (i, u) in samples.iter().enumerate() {
        for (j, v) in samples.iter().enumerate().take(i + 1) {
            let cross = u.vectors.each_ref().map(|a| v.vectors.each_ref().map(|b| a.inner(b)));
            let is_needed = |axiom: &Expanded, first: usize| match axiom.reach {
                Reach::FromSolution => may_be_least.as_ref().is_none_or(|all| all[first]),
                _ => (axiom.points == 1) == (i == j),
            };
            let both_ways = |coincide: bool| {
                axioms_at(j)
                    .filter(|axiom| is_needed(axiom, i))
                    .all(|axiom| holds(axiom, [u, v], &one, coincide, |a, b| &cross[a][b]))
                    && axioms_at(i)
                        .filter(|axiom| is_needed(axiom, j))
                        .all(|axiom| holds(axiom, [v, u], &one, coincide, |a, b| &cross[b][a]))
            };
            if !both_ways(false) && !both_ways(run.domain.are_equal(&member.samples[i].point, &member.samples[j].point))
            {
                return fault(format!("is not shown to meet its class's inequalities between answers {j} and {i}"));
            }
        }
    }
    Ok(())
}

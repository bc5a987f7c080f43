//! The families of explicit members that lie in a class of a file. Its facts say nothing of slopes, so the checker's
//! test of a formula is asked where they end.

use super::replay::Map;
use super::shapes::{STEEP, Shape, Slopes};
use super::tape::TapedMember;
use num_traits::{One, Zero};
use pepcert_algebra::{Rational, integer};
use pepcert_fixed::instance::{Instance, MemberEvidence, is_member};
use pepcert_fixed::{Interval, Real};
use pepcert_method::{OracleId, Program};
use pepcert_numerics::fractions::simplest;

/// The precision of the test, where a parameter is irrational.
const BITS: u64 = 128;
/// The end of the slopes is found to this many binary places, unless it is a simple fraction.
const HALVINGS: usize = 64;

/// The member nearest to `outside` on the way from `inside`.
fn boundary(mut inside: Rational, mut outside: Rational, is_inside: impl Fn(&Rational) -> bool) -> Rational {
    if is_inside(&outside) {
        return outside;
    }
    for _ in 0..HALVINGS {
        let middle = (&inside + &outside) / integer(2);
        if is_inside(&middle) { inside = middle } else { outside = middle }
    }
    let simple = simplest((&inside).min(&outside).clone(), (&inside).max(&outside).clone());
    if is_inside(&simple) { simple } else { inside }
}

/// What is left of the slopes and the families of the base. `None` if no linear map is found in the subclass.
pub(super) fn narrowed(
    program: &Program,
    id: OracleId,
    member: &TapedMember,
    base: Slopes<Rational>,
) -> Option<Slopes<Rational>> {
    let Some([of_class, of_subclass]) = &member.subclass else { return Some(base) };
    let contains = |map: Map<Rational>| {
        let dimension = if map.turn.is_zero() { 1 } else { 2 };
        let members = [(member.name.clone(), MemberEvidence::Formula(map.formula()))].into();
        let instance = Instance { dimension, bits: BITS, points: Default::default(), members };
        is_member(program, id, [of_class, of_subclass], &instance)
    };
    let has_slope = |slope: &Rational| contains(Map { slope: slope.clone(), ..Map::default() });
    let steepest = base.most.clone().unwrap_or(integer(STEEP));
    let flattest = if member.class.operator && base.least.is_zero() { -steepest.clone() } else { base.least.clone() };
    let inside = guesses(of_subclass).chain([flattest.clone(), steepest.clone()]).find(has_slope)?;
    let least = boundary(inside.clone(), flattest, has_slope);
    let most = boundary(inside, steepest.clone(), has_slope);
    let mut slopes = Slopes { circle: least.clone(), least, ..base.clone() };
    // A bend may be steeper than any line, as where the gradient is bounded.
    if most < steepest && most > slopes.least {
        slopes.most = Some(most);
    }
    let mut shapes = vec![Shape::Steepest];
    shapes.extend(base.shapes.iter().filter(|&&shape| shape != Shape::Steepest));
    shapes.extend(
        [Shape::Skew, Shape::Arc].into_iter().filter(|own| member.class.operator && !base.shapes.contains(own)),
    );
    let parameters = [Rational::new(1.into(), 8.into()), Rational::one(), integer(8)];
    let lies_in = |shape: &Shape| {
        let radius =
            |w: &Rational| slopes.longest.as_ref().map_or(Rational::one(), |longest| longest / (w * &steepest));
        parameters.iter().all(|w| slopes.member(*shape, w.clone(), radius(w)).is_some_and(contains))
    };
    shapes.retain(lies_in);
    Some(Slopes { shapes, ..slopes })
}

/// Slopes that are likely to lie in a class with these parameters.
fn guesses(parameters: &[Real]) -> impl Iterator<Item = Rational> {
    let values: Vec<Rational> = parameters.iter().map(|own| Interval::of_real(own, BITS).low().clone()).collect();
    let inverses: Vec<Rational> = values.iter().filter(|value| !value.is_zero()).map(Rational::recip).collect();
    let powers = (0..=20).flat_map(|power| [power, -power]).map(|power| integer(2).pow(power));
    [Rational::zero()].into_iter().chain(values).chain(inverses).chain(powers)
}

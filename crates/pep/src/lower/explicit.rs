//! Looks for a bad case among quadratics, Huber functions and rotations, with every solution at the origin.
//!
//! These are the worst cases of most classical methods, and finding and checking one costs only O(N).

use super::replay::{Draft, DraftMember};
use super::shapes::{Shape, Slopes};
use super::subclass::narrowed;
use super::tape::{Tape, float};
use num_traits::{One, Zero};
use pepcert_algebra::Rational;
use pepcert_fixed::instance::{Instance, MemberEvidence};
use pepcert_method::Program;
use pepcert_numerics::fractions::nearby_fraction;
use pepcert_numerics::tolerance;
use std::collections::BTreeMap;

/// How many of the method's free points are tried as the one that leaves the origin.
const MOST_STARTS: usize = 3;
/// The grid of `ln w`.
const GRID_STEP: f64 = 0.5;
const GRID_STEPS: i32 = 50;

/// For each member, a family and its parameter.
type FormulaChoice = Vec<(Shape, f64)>;

struct FormulaSearch<'a> {
    tape: &'a Tape,
    slopes: Vec<Slopes<f64>>,
    /// The constraints where every vector is zero.
    constants: Vec<f64>,
    start: &'a str,
}

fn dimension(choice: &FormulaChoice) -> usize {
    1 + usize::from(choice.iter().any(|(shape, _)| matches!(shape, Shape::Skew | Shape::Arc | Shape::Corner)))
}

/// The best `t` in `[low, high]` by golden section.
fn refine(mut low: f64, mut high: f64, value: impl Fn(f64) -> f64) -> f64 {
    const RATIO: f64 = 0.381_966_011_250_105;
    let mut best = low + RATIO * (high - low);
    let mut most = value(best);
    while high - low > tolerance::FORMULA_PARAMETER {
        let other = best + RATIO * if high - best > best - low { high - best } else { low - best };
        let found = value(other);
        let kept = best;
        let dropped = if found > most { kept } else { other };
        if found > most {
            best = other;
            most = found;
        }
        if dropped < best { low = dropped } else { high = dropped }
    }
    best
}

impl FormulaSearch<'_> {
    fn draft(&self, choice: &FormulaChoice, radius: f64) -> Option<Draft> {
        let member =
            |(slopes, &(shape, w)): (&Slopes<f64>, _)| slopes.member(shape, w, radius).map(DraftMember::Formula);
        let members = self.slopes.iter().zip(choice).map(member).collect::<Option<Vec<_>>>()?;
        let dimension = dimension(choice);
        let points = BTreeMap::from([(self.start.to_string(), [radius, 0.0][..dimension].to_vec())]);
        Some(Draft { dimension, points, members: self.tape.members.keys().copied().zip(members).collect() })
    }

    /// The measure, and the distance of the start. That is the largest that the constraints allow, which are affine in
    /// its square; 1 if they allow any.
    fn evaluate(&self, choice: &FormulaChoice) -> Option<(f64, f64)> {
        let run = self.draft(choice, 1.0)?.replay(self.tape)?;
        let at_one = self.tape.constraints.iter().map(|&at| run.quantities[at]);
        let falling = at_one.zip(&self.constants).filter(|(at_one, constant)| at_one < constant);
        let radii = falling.map(|(at_one, constant)| (constant / (constant - at_one)).max(0.0).sqrt());
        let lengths = self.slopes.iter().zip(choice).filter_map(|(slopes, &(_, w))| slopes.radius(w));
        let radius = Some(radii.chain(lengths).fold(f64::INFINITY, f64::min)).filter(|r| r.is_finite()).unwrap_or(1.0);
        let run = if radius == 1.0 { run } else { self.draft(choice, radius)?.replay(self.tape)? };
        let mut constraints = self.tape.constraints.iter().zip(&self.constants);
        let is_feasible =
            constraints.all(|(&at, constant)| run.quantities[at] >= -tolerance::FORMULA_ROUNDING * constant.abs());
        Some((run.measure(self.tape), radius)).filter(|(value, _)| is_feasible && value.is_finite())
    }

    fn value(&self, choice: &FormulaChoice) -> f64 {
        self.evaluate(choice).map_or(f64::NEG_INFINITY, |(value, _)| value)
    }

    /// The choice with the best parameter for one member in one family.
    fn tune(&self, choice: &FormulaChoice, member: usize, shape: Shape) -> FormulaChoice {
        let with = |w: f64| {
            let mut changed = choice.clone();
            changed[member] = (shape, w);
            changed
        };
        if shape == Shape::Steepest {
            return with(0.0);
        }
        let value = |t: f64| self.value(&with(t.exp()));
        let grid = (-GRID_STEPS..=GRID_STEPS).map(|k| f64::from(k) * GRID_STEP).map(|t| (value(t), t));
        let (_, peak) =
            grid.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.abs().total_cmp(&a.1.abs()))).unwrap_or_default();
        let refined = refine(peak - GRID_STEP, peak + GRID_STEP, value);
        with(if value(refined) > value(peak) { refined } else { peak }.exp())
    }

    /// Improves one member at a time, beginning with `first`. A tie goes to the earlier, simpler family.
    fn climb(&self, mut choice: FormulaChoice, first: usize) -> (f64, FormulaChoice) {
        let mut best = self.value(&choice);
        for _ in 0..if choice.len() > 1 { 4 } else { 1 } {
            let before = best;
            for member in (first..choice.len()).chain(0..first) {
                for &shape in &self.slopes[member].shapes {
                    let tuned = self.tune(&choice, member, shape);
                    let value = self.value(&tuned);
                    if value > best && (best.is_infinite() || value - best > tolerance::FORMULA_ROUNDING * value.abs())
                    {
                        best = value;
                        choice = tuned;
                    }
                }
            }
            if best <= before + tolerance::FORMULA_GAIN * before.abs() {
                break;
            }
        }
        (best, choice)
    }

    /// The choice with exact parameters that are within `tolerance` of it, at a distance shortened by `margin`.
    fn instance(
        &self,
        exact: &[Slopes<Rational>],
        choice: &FormulaChoice,
        tolerance: f64,
        margin: f64,
    ) -> Option<Instance> {
        let parameters: Vec<Rational> = choice.iter().map(|(_, w)| nearby_fraction(*w, tolerance)).collect();
        let near = choice.iter().zip(&parameters).map(|((shape, _), w)| (*shape, float(w)));
        let (value, radius) = self.evaluate(&near.collect())?;
        if value < self.value(choice) - tolerance::FORMULA_LOSS * value.abs() && tolerance > tolerance::LONG_PARAMETER {
            return None;
        }
        let is_free = self.tape.constraints.is_empty() && exact.iter().all(|slopes| slopes.longest.is_none());
        let radius =
            if is_free { Rational::one() } else { nearby_fraction(radius * (1.0 - margin), tolerance::START_DISTANCE) };
        let mut members = BTreeMap::new();
        for (((slopes, (shape, _)), w), member) in
            exact.iter().zip(choice).zip(parameters).zip(self.tape.members.values())
        {
            let formula = slopes.member(*shape, w, radius.clone())?.formula();
            members.insert(member.name.clone(), MemberEvidence::Formula(formula));
        }
        let place = |name: &str| if name == self.start { radius.clone() } else { Rational::zero() };
        let points = self.tape.given().map(|(name, _)| (name.to_string(), vec![place(name).to_string()])).collect();
        Some(Instance { dimension: dimension(choice), bits: self.tape.bits, points, members })
    }
}

/// Versions of the worst case that was found, the simplest first. None has been checked.
pub(super) fn candidates(program: &Program, tape: &Tape) -> Option<Vec<Instance>> {
    let exact = tape
        .members
        .iter()
        .map(|(&id, member)| narrowed(program, id, member, Slopes::of(member)?))
        .collect::<Option<Vec<_>>>()?;
    let flattest: FormulaChoice = vec![(Shape::Line, 0.0); exact.len()];
    // With several members, one at a time may get nowhere from the flattest.
    let middling: FormulaChoice =
        exact.iter().map(|slopes| slopes.shapes.last().map_or(flattest[0], |&s| (s, 1.0))).collect();
    let mut search =
        FormulaSearch { tape, slopes: exact.iter().map(Slopes::rounded).collect(), constants: Vec::new(), start: "" };
    let at_origin = search.draft(&flattest, 0.0)?.replay(tape)?;
    search.constants = tape.constraints.iter().map(|&at| at_origin.quantities[at]).collect();
    let mut starts: Vec<_> = tape.given().filter(|point| !point.1).map(|point| point.0).take(MOST_STARTS).collect();
    if starts.is_empty() {
        starts.push("");
    }
    let mut best: Option<(f64, FormulaChoice, &str)> = None;
    for start in starts {
        search.start = start;
        let beginnings = (0..exact.len().clamp(1, MOST_STARTS)).map(|first| (&flattest, first));
        for (choice, first) in beginnings.chain((exact.len() > 1).then_some((&middling, 0))) {
            let (value, choice) = search.climb(choice.clone(), first);
            if best.as_ref().is_none_or(|best| value - tolerance::FORMULA_ROUNDING * value.abs() > best.0) {
                best = Some((value, choice, start));
            }
        }
    }
    let (_, choice, start) = best?;
    search.start = start;
    let attempts = [
        (tolerance::SHORT_PARAMETER, 0.0),
        (tolerance::LONG_PARAMETER, 0.0),
        (tolerance::LONG_PARAMETER, tolerance::FORMULA_LOSS),
    ]
    .into_iter();
    let mut instances: Vec<_> =
        attempts.filter_map(|(tolerance, margin)| search.instance(&exact, &choice, tolerance, margin)).collect();
    instances.dedup();
    Some(instances)
}

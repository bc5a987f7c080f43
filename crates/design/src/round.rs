//! From floating-point values to short fractions that lie exactly in their ranges.

use crate::Task;
use crate::checkpoint::Candidate;
use crate::exact::ENCLOSURES;
use crate::landscape::Landscape;
use crate::survey::TunableSurvey;
use crate::tunables::Tunables;
use num_traits::ToPrimitive;
use pepcert_algebra::{Rational, Signs, integer};
use pepcert_fixed::Interval;
use pepcert_method::Error;
use pepcert_numerics::fractions::simplest_between;
use pepcert_numerics::tolerance;
use pepcert_sdp::SolveSettings;

/// Roundings of a candidate, in the order in which to try certifying them: the shortest that loses next to nothing,
/// then two longer ones. Once the solver's deadline has passed, they are all long.
pub fn roundings(
    task: &Task,
    horizon: u32,
    candidate: &Candidate,
    solver: &SolveSettings,
) -> Result<Vec<Vec<Rational>>, Error> {
    let landscape = Landscape::new(task, horizon, solver)?;
    let rounded = |half_digits: i32| round(&landscape.tunables, &candidate.tunables, 0.1_f64.sqrt().powi(half_digits));
    let mut last = None;
    let mut is_good = |half_digits: &i32| {
        let Some(new) = rounded(*half_digits).filter(|new| last.as_ref() != Some(new)) else { return false };
        let value = landscape.value(&last.insert(new).iter().map(to_float).collect::<Vec<_>>());
        value.is_some_and(|value| value <= candidate.value + tolerance::SHORT_STEPS_LOSS * candidate.value.abs())
    };
    let first = (3..18).take_while(|_| !landscape.is_stopped()).find(&mut is_good).unwrap_or(18);
    let mut found: Vec<_> = (first..first + 12).step_by(2).filter_map(rounded).collect();
    found.dedup();
    found.truncate(3);
    Ok(found)
}

pub fn to_float(value: &Rational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

/// The simplest fractions within a relative tolerance. Where they break a condition, its last tunable gives way.
fn round(tunables: &Tunables, values: &[f64], tolerance: f64) -> Option<Vec<Rational>> {
    let widths: Vec<f64> = tunables.scales(values).iter().map(|scale| tolerance * scale).collect();
    let nearby = values.iter().zip(&widths).map(|(value, width)| simplest_between(value - width, value + width));
    let mut rounded: Vec<Rational> = nearby.collect::<Option<_>>()?;
    let slopes = tunables.survey(values)?.conditions;
    for _ in 0..=2 * slopes.len() {
        let exact = conditions(tunables, &rounded)?;
        let Some(broken) = exact.iter().position(|(slack, signs)| !slack.signs().implies(*signs)) else {
            return Some(rounded);
        };
        let (slack, signs) = &exact[broken];
        let &(at, slope) = slopes.get(broken)?.0.slopes.last()?;
        if *signs == Signs::ZERO {
            // The secant method, which is exact if the equation is linear in this tunable.
            let mut moved = rounded.clone();
            let step = simplest_between(widths[at], 2.0 * widths[at])?;
            moved[at] += &step;
            let rise = conditions(tunables, &moved)?.get(broken)?.0.exact()? - slack.exact()?;
            rounded[at] -= slack.exact()? * step / Some(rise).filter(|rise| *rise != integer(0))?;
        } else {
            let border = to_float(&rounded[at]) - to_float(slack.low()) / slope;
            let inwards = widths[at].copysign(if signs.implies(Signs::NONNEGATIVE) { slope } else { -slope });
            rounded[at] = simplest_between(border + 0.01 * inwards, border + inwards)?;
        }
    }
    None
}

fn conditions(tunables: &Tunables, values: &[Rational]) -> Option<Vec<(Interval, Signs)>> {
    let replacements = tunables.elements.iter().cloned().zip(values.iter().cloned().map(Interval::from)).collect();
    let survey = TunableSurvey::run(ENCLOSURES, tunables.program, tunables.horizon, &tunables.settings, replacements);
    Some(survey.ok()?.conditions)
}

//! Reads off the bound that a theorem puts on a measure, however the theorem is arranged.
//!
//! A theorem `slack >= 0` gives the rate `c` if `slack = a (c per - objective) - sum_i b_i given_i` with `a > 0` and
//! `b_i >= 0`. The coefficients are fitted to runs on scattered data, and the fit must be exact up to rounding.

use super::replay::{Draft, Oracle, Replay};
use super::shapes::{Shape, Slopes};
use super::tape::Tape;
use crate::Question;
use pepcert_algebra::Signs;
use pepcert_method::unroll::Run;
use pepcert_method::{Claim, Condition, Expr};
use pepcert_sdp::dense::{Matrix, dot, least_squares, matmul};

const DIMENSION: usize = 3;
const RUNS: usize = 24;
const TOLERANCE: f64 = 1e-8;

fn scattered_runs(tape: &Tape) -> Option<Vec<Replay>> {
    let mut next = super::scattered();
    let run = |index: usize| {
        let points = tape.given().map(|(name, _)| (name.to_string(), (0..DIMENSION).map(|_| next() - 0.5).collect()));
        let mut draft = Draft { dimension: DIMENSION, points: points.collect(), members: Default::default() };
        for (id, member) in &tape.members {
            let slopes = Slopes::of(member).filter(|_| !member.class.indicator).map(|slopes| slopes.rounded());
            let map = slopes.and_then(|slopes| slopes.member(Shape::Huber, 0.2 * next().powi(4), 1.0));
            draft.members.insert(*id, Oracle::Formula(map.unwrap_or_default()));
        }
        // Where a method descends, its least value is its last. Taking the largest in every other run tells them apart.
        draft.replay_with(tape, [f64::min, f64::max][index % 2])
    };
    (0..RUNS).map(run).collect()
}

/// The coefficients with which `target` is a combination of `parts`, all being quantities of the tape.
fn fit(runs: &[Replay], target: usize, parts: &[usize]) -> Option<Vec<f64>> {
    let column = |at: usize| runs.iter().map(|run| run.quantities[at]).collect::<Vec<_>>();
    let length = |at: usize| dot(&column(at), &column(at)).sqrt().max(f64::MIN_POSITIVE);
    let lengths: Vec<f64> = parts.iter().map(|&at| length(at)).collect();
    let matrix = Matrix::from_fn(runs.len(), parts.len(), |i, j| runs[i].quantities[parts[j]] / lengths[j]);
    let mut residual = Matrix::column_vector(column(target));
    let weights = least_squares(&matrix, &residual, 1e-12)?;
    residual.add_scaled(-1.0, &matmul(matrix.view(), weights.view()));
    let noise = TOLERANCE * length(target);
    let weight = |(weight, length): (&f64, &f64)| if weight.abs() < 1e-5 * noise { 0.0 } else { weight / length };
    (residual.max_abs() <= noise).then(|| weights.data().iter().zip(&lengths).map(weight).collect())
}

fn inequality(run: &mut Run<'_, Tape>, condition: &Condition) -> Option<usize> {
    let (slack, signs) = condition.slack();
    run.quantity(&slack).ok().filter(|_| signs.implies(Signs::NONNEGATIVE))
}

/// The rate that `claim` states for the measure at this N, with its index, if it has one, at N or at its last value.
/// `None` if its conditions fail or it bounds something else. Whether the claim is true is not looked at.
pub fn stated_rate(question: Question<'_>, claim: &Claim) -> Option<f64> {
    let indices = match (&claim.ranges[..], claim.arguments.is_empty()) {
        ([], true) => vec![Vec::new()],
        ([range], true) => {
            [Expr::integer(question.horizon), range.high.clone()].map(|at| vec![(range.variable.id, at)]).into()
        }
        _ => return None,
    };
    let Question { program, horizon, settings, measure } = question;
    let mut run = Tape::run(program, horizon, settings).ok()?;
    let unit = run.quantity(measure.per.as_ref().unwrap_or(&Expr::integer(1))).ok()?;
    let mut parts = vec![run.quantity(&measure.objective).ok()?, unit];
    parts.extend(measure.given.iter().filter_map(|condition| inequality(&mut run, condition)));
    let mut rates = Vec::new();
    for values in indices {
        let at_index = |conditions: &[Condition]| conditions.iter().map(|c| c.substitute(&values)).collect::<Vec<_>>();
        let (scalar, others): (Vec<_>, Vec<_>) =
            at_index(&claim.premises()).into_iter().partition(Condition::is_scalar);
        if !scalar.iter().all(|premise| run.holds(premise) == Ok(true)) {
            continue;
        }
        let premises = others.iter().map(|premise| inequality(&mut run, premise)).collect::<Option<Vec<_>>>()?;
        let conclusions: Vec<_> = at_index(&claim.conclusions).iter().filter_map(|c| inequality(&mut run, c)).collect();
        let runs = scattered_runs(&run.domain)?;
        let is_given = |&premise: &usize| {
            parts[2..].iter().any(|&given| fit(&runs, premise, &[given]).is_some_and(|w| w[0] > 0.0))
        };
        let fits =
            conclusions.iter().filter_map(|&slack| fit(&runs, slack, &parts)).filter(|_| premises.iter().all(is_given));
        rates.extend(fits.filter(|w| w[0] < 0.0 && w[2..].iter().all(|b| *b <= 0.0)).map(|w| -w[1] / w[0]));
    }
    rates.into_iter().min_by(f64::total_cmp)
}

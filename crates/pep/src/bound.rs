//! The whole way from a question to a checked answer.

use crate::accepted::{self, Checked};
use crate::exact::Exact;
use crate::gaps::{Gap, gaps};
use crate::lower::LowerEnd;
use crate::outcome::{BoundStatus, Diagnosis, Multiplier, Outcome};
use crate::upper::{Cases, MOST_CASES, Sign, Split, UpperSearch, splits};
use crate::{Clock, MemoryNeed, Question, diagnose, unbounded};
use num_traits::ToPrimitive;
use pepcert_fixed::bound::Lower;
use pepcert_method::{Error, Span};
use pepcert_numerics::fractions::written;
use pepcert_numerics::tolerance;
use pepcert_sdp as sdp;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    pub engine: sdp::Engine,
    /// Look for a proof with few inequalities.
    pub sparse: bool,
    /// Put the worst case into a form that people can read, in few dimensions.
    pub example: bool,
    /// With no `memory_limit`, the limit is the memory that is free.
    pub solver: sdp::SolveSettings,
}

/// The worst case of a measure. An error is bad input, or a limit passed.
pub fn bound(question: &Question, options: &Options) -> Result<Outcome, Error> {
    let clock = &Clock::start(&options.solver);
    let Some(need) = clock.with_grace(|| MemoryNeed::of(question, options.engine)).flatten() else {
        // The time is up, or floats cannot run the method. Exact numbers then can, or say why not.
        let mut options = options.clone();
        options.solver.memory_limit = options.solver.memory_limit.or_else(sdp::available_memory);
        return admitted(question, &options, clock);
    };
    let mut options = options.clone();
    options.solver.memory_limit = Some(need.left_for_work(question.horizon, options.solver.memory_limit)?);
    clock.heed_memory(need.rows as u64);
    let outcome = admitted(question, &options, clock)?;
    if clock.has_run_low() && matches!(outcome.status(), BoundStatus::Numeric | BoundStatus::Unknown) {
        return Err(need.exceeded(question.horizon));
    }
    Ok(outcome)
}

fn admitted(question: &Question, options: &Options, clock: &Clock) -> Result<Outcome, Error> {
    let Some(exact) = &clock.with_grace(|| Exact::new(*question)).transpose()? else {
        return Ok(Outcome { is_cut_short: true, ..stopped(clock) });
    };
    let splits = splits(&exact.floats, Sign::Positive);
    let Some(choices) = Split::few_choices(&splits) else {
        let message = format!("past the limit of {MOST_CASES} cases for the `min` and `max` in this problem");
        return Err(Error::new(question.measure.span, message));
    };
    let lower = clock.with_grace(|| LowerEnd::new(*question)).unwrap_or_default();
    let search = &UpperSearch { exact, options, clock, attained: lower.value() };
    // An instance shows that the hypotheses can hold.
    if lower.best.is_none()
        && let Some(conflict) = clock.until_stop(|| diagnose::conflict_in_each(search, &choices)).flatten()
    {
        let reason = format!("no run on members of the classes meets: {}", conflict.join("; "));
        return Ok(Outcome { conflict, ..Outcome::uncertified(Diagnosis::Infeasible, reason) });
    }
    match search.all_cases(splits) {
        Ok(Some(cases)) => answer(search, cases, lower),
        Ok(None) => Ok(concluded(search, None, &lower, &gaps(exact), stopped(clock))),
        Err(sdp::Error::NotFinite(_)) => {
            Ok(Outcome::uncertified(Diagnosis::Unknown, "a coefficient is outside the range of floating-point numbers"))
        }
        Err(error @ sdp::Error::Problem(_)) => panic!("{error}"),
        Err(error) => Err(Error::new(Span::NONE, error.to_string())),
    }
}

fn stopped(clock: &Clock) -> Outcome {
    Outcome::uncertified(Diagnosis::Unknown, clock.cause().unwrap_or("the search was stopped"))
}

fn answer(search: &UpperSearch, mut cases: Cases, mut lower: LowerEnd) -> Result<Outcome, Error> {
    let UpperSearch { exact, clock, .. } = *search;
    if let Some(shortage) = cases.shortage().filter(|_| cases.upper.is_none()) {
        return Err(Error::new(Span::NONE, shortage));
    }
    let gaps = gaps(exact);
    if cases.upper.is_none() && unbounded::confirm(search, &mut cases) {
        let reason = clock.with_grace(|| diagnose::likely_reason(exact));
        let reason = reason.unwrap_or_else(|| "the search was stopped before it found one".into());
        return Ok(match gaps.iter().find(|gap| !gap.is_closed) {
            None => Outcome::uncertified(Diagnosis::Unbounded, reason),
            Some(Gap { text, .. }) => {
                let reason = format!(
                    "the known inequalities give no finite bound, but they allow more than the method does, so the \
                     worst case may still be finite: {text}. Likely reason: {reason}"
                );
                concluded(search, None, &lower, &gaps, Outcome::uncertified(Diagnosis::NoFiniteBound, reason))
            }
        });
    }
    if let Some(worst) = cases.worst().filter(|_| !cases.seem_unbounded()) {
        clock.until_stop(|| lower.improve(search, &worst.solved));
    }
    Ok(concluded(search, Some(&cases), &lower, &gaps, without_proof(&cases, clock)))
}

/// What the solves say if the checker accepts no upper end.
fn without_proof(cases: &Cases, clock: &Clock) -> Outcome {
    let unknown = |reason: &str| Outcome::uncertified(Diagnosis::Unknown, clock.cause().unwrap_or(reason));
    match cases.worst() {
        None => unknown("the solver found neither a run nor a conflict"),
        Some(_) if cases.seem_unbounded() => {
            let outcome = unknown("the solver found no finite bound, and could not confirm that there is none");
            if clock.cause().is_some() { outcome } else { Outcome { finding: Diagnosis::NoFiniteBound, ..outcome } }
        }
        Some(worst) if cases.possible().all(|found| found.solved.error() < tolerance::ROUGH_SOLVE) => {
            let reason = clock.cause().unwrap_or("the solver's multipliers did not round to an exact certificate");
            Outcome { value: Some(worst.solved.bound()), ..Outcome::uncertified(Diagnosis::Numeric, reason) }
        }
        Some(_) => {
            let failure = cases.possible().find_map(|found| found.solved.solution.failure.as_deref());
            unknown(&format!("the solver failed: {}", failure.unwrap_or("it did not converge")))
        }
    }
}

/// Adds to an uncertified outcome the ends that the checker accepts. The check is never abandoned, since all that was
/// reached would be lost; it repeats work that the search has done in time.
fn concluded(
    search: &UpperSearch,
    cases: Option<&Cases>,
    lower: &LowerEnd,
    gaps: &[Gap],
    mut outcome: Outcome,
) -> Outcome {
    let UpperSearch { exact, options, clock, .. } = *search;
    let mut evidence = exact.question.evidence();
    evidence.upper = cases.and_then(|cases| Some(cases.upper.as_ref()?.evidence.clone()));
    evidence.lower = lower.best.clone().map(|best| Lower { value: written(&best.value), instance: best.instance });
    let Checked { enclosure, certificate, rejections } = accepted::check(exact.question.program, evidence);
    outcome.enclosure = enclosure;
    outcome.certificate = certificate;
    if options.example && outcome.lower().is_some() {
        outcome.example = lower.example(search);
    }
    let worst = cases.and_then(Cases::worst);
    outcome.engine = worst.map(|worst| worst.solved.solution.engine);
    let mut excess = 0.0;
    if let Some(upper) = outcome.upper().and_then(ToPrimitive::to_f64)
        && let Some(worst) = worst
        && let Some(proof) = &worst.proof
    {
        excess = worst.excess();
        outcome.reason = None;
        outcome.value =
            Some(outcome.value.filter(|_| excess > tolerance::SAME_OPTIMUM).map_or(upper, |value| value.min(upper)));
        for &(row, value) in &proof.multipliers {
            let name = exact.gram.row_text(row);
            outcome.multipliers.push(Multiplier { exact: proof.sum.multipliers[&name].clone(), name, value });
        }
    }
    outcome.notes = rejections;
    if let Some(cause) = clock.cause().filter(|_| options.sparse && outcome.upper().is_some()) {
        outcome.notes.push(format!("{cause}, so the proof may have more inequalities than it needs"));
    }
    if !outcome.is_tight() {
        outcome.is_cut_short = clock.cause().is_some();
        let stop = clock.cause().or(cases.and_then(Cases::shortage));
        outcome.notes.extend(gaps.iter().map(|gap| format!("the bound may not be tight: {}", gap.text)));
        outcome.notes.extend(why_apart(&outcome, stop, excess));
    }
    outcome
}

/// `excess` is how far the upper end lies above the solver's value, relatively.
fn why_apart(outcome: &Outcome, stop: Option<&str>, excess: f64) -> Option<String> {
    if let Some(cause) = stop.filter(|_| outcome.certificate.is_some()) {
        return Some(format!("{cause}, so this is only the enclosure reached so far"));
    }
    let upper = outcome.upper()?;
    let fact = if outcome.lower().is_some() { "the two ends are apart" } else { "there is no lower end" };
    // No relative error can be told at a value of zero.
    Some(if excess > tolerance::LOOSE_UPPER_END && !num_traits::Zero::is_zero(upper) {
        format!("{fact}, and the upper end may be loose: the solver did not reach full accuracy")
    } else {
        format!("{fact}: no instance near the upper end passed the checker")
    })
}

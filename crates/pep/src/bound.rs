//! The whole way from a question to a checked answer.

use crate::exact::Exact;
use crate::fractions::{rounded_up, written};
use crate::lower::{Example, LowerEnd};
use crate::upper::{Found, Search, Split, splits};
use crate::{Layout, Question, diagnose, memory};
use pepcert_algebra::Rational;
use pepcert_check::fixed::{Bound, Lower, Upper};
use pepcert_check::{Certificate, Evidence};
use pepcert_method::{Error, Span};
use pepcert_sdp as sdp;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The most cases into which the `min` and `max` of one problem are split.
const MOST_CASES: usize = 1024;
/// The limit on memory where the system does not tell what is free.
const USUAL_MEMORY: u64 = 16 << 30;
/// Said of a class without an interpolation theorem, unless an instance shows otherwise.
const MAY_BE_LOOSE: &str = "the bound may not be tight";

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    pub engine: sdp::Engine,
    /// Look for a proof with few inequalities.
    pub sparse: bool,
    /// Put the worst case into a form that people can read, in few dimensions.
    pub example: bool,
    /// With no `memory_limit`, the limit is the memory that is free.
    pub solver: sdp::Settings,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    /// The checker has accepted the upper end.
    Certified,
    /// The solver has a value, which is no proof.
    Numeric,
    Unbounded,
    Infeasible,
    #[default]
    Unknown,
}

/// A row of the proof.
#[derive(Clone, Debug)]
pub struct Multiplier {
    pub name: String,
    pub value: f64,
    /// As the certificate has it.
    pub exact: String,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    pub status: Status,
    /// The best estimate of the worst case.
    pub value: Option<f64>,
    /// Each end is here only if the checker has accepted it.
    pub upper: Option<Rational>,
    pub lower: Option<Rational>,
    /// Holds the ends that were accepted.
    pub certificate: Option<Certificate>,
    /// Why the status is not `Certified`.
    pub reason: Option<String>,
    /// For `Infeasible`, the hypotheses that cannot all hold.
    pub conflict: Vec<String>,
    /// What else the reader must know, such as why the bound may not be tight.
    pub notes: Vec<String>,
    /// With several cases, those of the worst.
    pub multipliers: Vec<Multiplier>,
    pub engine: Option<sdp::Engine>,
    /// The run behind the lower end, if it was asked for.
    pub example: Option<Example>,
    /// The time ran out, or the search was interrupted, before the two ends met.
    pub is_cut_short: bool,
}

fn refusal(message: impl ToString) -> Error {
    Error::new(Span::NONE, message.to_string())
}

/// The worst case of a measure. An error is bad input, or a limit passed.
pub fn bound(question: &Question, options: &Options) -> Result<Outcome, Error> {
    let mut options = options.clone();
    let limit = *options.solver.memory_limit.get_or_insert_with(|| memory::available_memory().unwrap_or(USUAL_MEMORY));
    if let Some(needed) = memory::memory_estimate(question, options.engine).filter(|&needed| needed > limit as f64) {
        let size = |bytes: f64| {
            if bytes < 1e14 { format!("{:.1} GB", bytes / 1e9) } else { format!("{:.1e} GB", bytes / 1e9) }
        };
        let (needed, limit) = (size(needed), size(limit as f64));
        return Err(refusal(format!(
            "N = {} would need about {needed} of memory, and {limit} is available",
            question.horizon
        )));
    }
    let exact = Exact::new(*question)?;
    let unknown = |reason: String| Ok(Outcome { reason: Some(reason), ..Outcome::default() });
    match catch_unwind(AssertUnwindSafe(|| answer(&exact, &options))) {
        Ok(Ok(outcome)) => Ok(outcome),
        Ok(Err(Failure::Refused(error))) => Err(error),
        Ok(Err(Failure::Solver(sdp::Error::Problem(_)))) => {
            unknown("a coefficient is outside the range of floating-point numbers".into())
        }
        Ok(Err(Failure::Solver(error))) => Err(refusal(error)),
        Err(_) => unknown("the search broke down on an internal error".into()),
    }
}

enum Failure {
    Refused(Error),
    Solver(sdp::Error),
}

impl From<sdp::Error> for Failure {
    fn from(error: sdp::Error) -> Failure {
        Failure::Solver(error)
    }
}

fn answer(exact: &Exact, options: &Options) -> Result<Outcome, Failure> {
    let (question, mut lower) = (exact.question, LowerEnd::new(exact.question));
    let search = &Search { exact, options, attained: lower.value() };
    let splits = splits(&exact.floats);
    if splits
        .iter()
        .try_fold(1, |count: usize, split| Some(count * split.rows.len()).filter(|&all| all <= MOST_CASES))
        .is_none()
    {
        let message = format!("past the limit of {MOST_CASES} cases for the `min` and `max` in this problem");
        return Err(Failure::Refused(Error::new(question.measure.span, message)));
    }
    let choices = Split::choices(&splits);
    let mut outcome = Outcome::default();
    // An instance shows that the hypotheses can hold.
    let conflict = |choice: &Vec<_>| lower.best.is_none().then(|| diagnose::conflict(search, choice)).flatten();
    let conflicts: Option<Vec<_>> = choices.iter().map(conflict).collect();
    if let Some(conflicts) = conflicts {
        conflicts
            .into_iter()
            .flatten()
            .for_each(|name| outcome.conflict.extend((!outcome.conflict.contains(&name)).then_some(name)));
        let reason = format!("no run on members of the classes meets: {}", outcome.conflict.join("; "));
        return Ok(Outcome { status: Status::Infeasible, reason: Some(reason), ..outcome });
    }
    let find = |equalities| search.find(Layout { equalities, ..Layout::default() });
    let cases = choices.into_iter().map(find).collect::<Result<Vec<Found>, _>>()?;
    outcome.notes = gaps(exact).into_iter().map(|gap| format!("{MAY_BE_LOOSE}: {gap}")).collect();
    outcome.notes.dedup();

    let status = |found: &Found| found.solved.solution.status;
    if let Some(found) = cases.iter().find(|found| found.proof.is_none() && status(found) == sdp::Status::Unbounded) {
        return Ok(match diagnose::unbounded(exact, &found.solved) {
            Some(reason) => Outcome { status: Status::Unbounded, reason: Some(reason), ..outcome },
            None => Outcome { reason: Some("the worst case is too large for the solver".into()), ..outcome },
        });
    }
    let possible = || cases.iter().filter(|found| status(found) != sdp::Status::Infeasible);
    let Some(worst) = possible().max_by(|a, b| a.solved.bound().total_cmp(&b.solved.bound())) else {
        return Ok(Outcome { reason: Some("the solver found neither a run nor a conflict".into()), ..outcome });
    };
    outcome.engine = Some(worst.solved.solution.engine);
    let mut evidence = question.evidence();
    evidence.upper = upper_end(search, &splits, &cases, worst)?;
    lower.improve(search, &worst.solved);
    evidence.lower = lower.best.clone().map(|best| Lower { value: written(&best.value), instance: best.instance });
    accept(&question, evidence, &mut outcome);
    outcome.example = (options.example && outcome.lower.is_some()).then(|| lower.example(search)).flatten();

    let is_accurate = possible().all(|found| found.solved.error() < 1e-3);
    let upper = outcome.upper.as_ref().and_then(num_traits::ToPrimitive::to_f64);
    outcome.value = if is_accurate && (upper.is_none() || worst.excess() > 1e-7) {
        Some(worst.solved.bound().min(upper.unwrap_or(f64::MAX)))
    } else {
        upper
    };
    if let Some(proof) = worst.proof.as_ref().filter(|_| upper.is_some()) {
        let named = proof.multipliers.iter().map(|&(row, value)| (exact.gram.name(row), value));
        outcome.multipliers = named
            .map(|(name, value)| Multiplier { exact: proof.sum.multipliers[&name].clone(), name, value })
            .collect();
    }
    let stopped =
        search.options.solver.interruption().map(|cause| {
            if cause == sdp::Status::Cancelled { "the search was interrupted" } else { "the time ran out" }
        });
    (outcome.status, outcome.reason) =
        match (&outcome.upper, is_accurate) {
            (Some(_), _) => (Status::Certified, None),
            (None, true) => (
                Status::Numeric,
                Some(stopped.unwrap_or("the solver's multipliers did not round to an exact certificate").into()),
            ),
            (None, false) => {
                let failure = possible().find_map(|found| found.solved.solution.failure.as_deref());
                (
                    Status::Unknown,
                    Some(stopped.map_or(
                        format!("the solver failed: {}", failure.unwrap_or("it did not converge")),
                        String::from,
                    )),
                )
            }
        };
    let width = upper.zip(lower.value()).map(|(upper, lower)| (upper - lower) / upper.abs().max(f64::MIN_POSITIVE));
    let is_wider = |share: f64| outcome.lower.is_none() || width.is_none_or(|width| width > share);
    if !is_wider(1e-6) {
        outcome.notes.retain(|note| !note.starts_with(MAY_BE_LOOSE));
    }
    outcome.is_cut_short = stopped.is_some() && is_wider(1e-6);
    if let Some(cause) = stopped.filter(|_| outcome.is_cut_short && outcome.certificate.is_some()) {
        outcome.notes.push(format!("{cause}, so this is only the enclosure reached so far"));
    } else if upper.is_some_and(|upper| upper != 0.0) && worst.excess() > 1e-4 && is_wider(1e-4) {
        outcome.notes.push("the upper end may be loose: the solver did not reach full accuracy".into());
    } else if upper.is_some_and(|upper| upper != 0.0) && is_wider(1e-4) && gaps(exact).is_empty() {
        outcome.notes.push("no instance near the upper end passed the checker".into());
    }
    Ok(outcome)
}

/// Why the problem may allow more than the method does.
fn gaps(exact: &Exact) -> Vec<String> {
    let relaxed = exact.question.program.choices.iter().filter(|choice| !choice.step.exact);
    let steps = relaxed.map(|choice| format!("`{}` is known only by its optimality conditions", choice.step.name));
    exact.floats.gaps().into_iter().chain(steps).collect()
}

/// One proof for all cases.
fn upper_end(search: &Search, splits: &[Split], cases: &[Found], worst: &Found) -> Result<Option<Upper>, sdp::Error> {
    let Some(proof) = &worst.proof else { return Ok(None) };
    let slightly_more =
        rounded_up(&(&proof.value + num_traits::Signed::abs(&proof.value) / pepcert_algebra::integer(4_000_000)), 9);
    for value in [proof.value.clone(), slightly_more] {
        let mut sums = Vec::new();
        for found in cases {
            match found.proof.as_ref().filter(|own| own.value == value) {
                Some(own) => sums.push(own.sum.clone()),
                None => sums.extend(search.prove_exactly(found, &value)?),
            }
        }
        if let Some(proof) = Split::assemble(splits, &mut sums.into_iter()) {
            return Ok(Some(Upper {
                value: written(&value),
                bits: search.exact.reals.bits(),
                repeats: search.exact.gram.repeats,
                proof,
            }));
        }
    }
    Ok(None)
}

/// Puts the evidence to the checker, and keeps the ends that it accepts.
fn accept(question: &Question, mut evidence: Bound, outcome: &mut Outcome) {
    if evidence.upper.is_none() && evidence.lower.is_none() {
        return;
    }
    let mut verdicts = evidence.check(question.program).into_iter();
    let mut is_accepted = |end: &str| match verdicts.next() {
        Some(Err(rejection)) => {
            outcome.notes.push(format!("the checker rejected a candidate for the {end} end: {}", rejection.cause));
            false
        }
        verdict => verdict.is_some(),
    };
    evidence.upper = evidence.upper.filter(|_| is_accepted("upper"));
    evidence.lower = evidence.lower.filter(|_| is_accepted("lower"));
    outcome.upper = evidence.upper.as_ref().and_then(|end| pepcert_algebra::parse_rational(&end.value));
    outcome.lower = evidence.lower.as_ref().and_then(|end| pepcert_algebra::parse_rational(&end.value));
    if outcome.upper.is_some() || outcome.lower.is_some() {
        outcome.certificate =
            Some(Certificate::new(question.program.sources.clone(), Evidence::Bound(Box::new(evidence))));
    }
}

//! Runs the two searches for a potential, and takes the better theorem.

use super::Theorem;
use super::rate::FoundRate;
use crate::Error;
use crate::common::Common;
use num_traits::ToPrimitive;
use pepcert_check::Verified;
use pepcert_method::Sources;
use pepcert_pep::Clock;
use pepcert_prove::discover::{DeadEnd, Decay, Discovery, Request};

/// Two theorems are compared at this N.
const LONG_RUN: u32 = 30;

/// A file whose theorem the checker has accepted.
struct ProvedFile {
    sources: Sources,
    theorem: Verified,
    symbolic: Vec<String>,
    history: u32,
}

/// The search with formulas as coefficients, which takes the place of a simple rate unless that is better.
fn sharpened(request: &Request, simple: Result<ProvedFile, DeadEnd>) -> Result<ProvedFile, DeadEnd> {
    let clock = Clock::start(request.limits);
    let found = clock.with_grace(|| pepcert_potential::discover(request)).unwrap_or(Err(DeadEnd::Interrupted));
    let found =
        found.map(|own| ProvedFile { sources: own.sources, theorem: own.theorem, symbolic: own.symbolic, history: 1 });
    match (simple, found) {
        (Ok(simple), Ok(found)) => {
            let rate = |own: &ProvedFile| FoundRate::new(&own.sources, request.measure)?.at(LONG_RUN);
            let is_worse = clock.with_grace(|| Some(rate(&found)? > rate(&simple)?)).flatten();
            Ok(if is_worse == Some(true) { simple } else { found })
        }
        (Ok(only), Err(_)) | (Err(_), Ok(only)) => Ok(only),
        (
            Err(first @ (DeadEnd::NotProved(_) | DeadEnd::Exhausted)),
            Err(DeadEnd::Unsuitable(_) | DeadEnd::Exhausted),
        ) => Err(first),
        (Err(_), Err(second)) => Err(second),
    }
}

/// The outer error means that the method or a setting is faulty.
pub(super) fn best_theorem(request: &Request, common: &Common) -> Result<Result<Theorem, DeadEnd>, Error> {
    let finished = Clock::start(request.limits).with_grace(|| pepcert_prove::discover::discover(request));
    let simple =
        finished.unwrap_or(Ok(Err(DeadEnd::Interrupted))).map_err(|error| Error::at(request.program, &error))?;
    let (rate, power) = match simple.as_ref().map(|own| &own.rate) {
        Ok(Decay::Linear(rate)) => (Some(rate.clone()), None),
        Ok(&Decay::Sublinear(power)) => (None, Some(power)),
        Err(_) => (None, None),
    };
    let constant = simple.as_ref().map_or("1".into(), |own| own.constant.to_string());
    let mut best = simple.map(|Discovery { sources, theorem, history, .. }| ProvedFile {
        sources,
        theorem,
        symbolic: Vec::new(),
        history,
    });
    if rate.is_none() && request.sublinear && request.history > 0 {
        common.report("searching for a potential with formulas as coefficients", None);
        best = sharpened(request, best);
    }
    let best = match best {
        Ok(best) => best,
        Err(end) => return Ok(Err(end)),
    };
    let statement = best.theorem.statement();
    Ok(Ok(Theorem {
        statement: statement.text.clone(),
        assumptions: statement.assumptions.clone(),
        value: rate.as_ref().and_then(ToPrimitive::to_f64),
        rate: rate.map(|rate| rate.to_string()),
        power,
        constant,
        history: best.history,
        text: best.sources.0[0].text.clone(),
        symbolic: best.symbolic,
        loss: super::rate::loss(&best.sources, request.measure, common),
    }))
}

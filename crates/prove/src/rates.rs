//! The bound that a method's verified theorems put on a measure, at one N and one setting.

use crate::corollary::{Corollary, Request, Theorems};
use num_traits::Signed;
use pepcert_algebra::budget::{Budget, limited};
use pepcert_algebra::{Rational, Signs, integer};
use pepcert_fixed::unroll::{Arithmetic, Scalars, Settings, Unrolled, Value};
use pepcert_fixed::{Interval, Real, Reals};
use pepcert_method::{ClaimKind, Condition, Error, Expr, Measure, Program, Var};
use std::sync::OnceLock;

/// The binary places to try in turn. A recurrence loses some at each step, and a linear rate may be tiny.
const PLACES: [u64; 4] = [256, 1 << 10, 1 << 12, 1 << 15];
/// An enclosure of a rate is narrow enough when the rate is this many times its width: more than a float can tell.
const NARROW: u64 = 1 << 60;
const EVALUATION_BUDGET: Budget = Budget::shares(4);

/// The corollaries on one measure that the checker has accepted, each for every N.
#[derive(Clone, Debug)]
pub struct Rates {
    theorems: Theorems,
    measure: Measure,
    corollaries: Vec<Corollary>,
    /// Those for N = 0 alone, where all sequences are at their start and a theorem on one may bound another.
    at_start: OnceLock<Vec<Corollary>>,
}

/// The worst case of the measure is at most `value`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rate<'r> {
    /// The corollary's factor, rounded upwards if it is irrational.
    pub value: Rational,
    pub corollary: &'r Corollary,
}

/// A theorem with an index is taken at N, and at the end of its range.
fn requests(theorems: &Theorems, measure: &Measure) -> Vec<Request> {
    let program = theorems.program();
    let horizon = Var::horizon().expr();
    let mut requests = Vec::new();
    for &theorem in theorems.verified() {
        let claim = &program.claims[theorem];
        let indices = match &claim.ranges[..] {
            _ if !claim.arguments.is_empty() => Vec::new(),
            [] => vec![None],
            [range] if range.high.key() == horizon.key() => vec![Some(horizon.clone())],
            [range] => vec![Some(horizon.clone()), Some(range.high.clone())],
            _ => Vec::new(),
        };
        requests.extend(indices.into_iter().map(|index| Request { theorem, index, measure: measure.clone() }));
    }
    requests
}

type ExactScalars<'p> = Unrolled<'p, Scalars<Reals>>;

impl Rates {
    /// Verifies the theorems of the method's own file, and derives from each what it says of the measure.
    pub fn new(program: &Program, measure: &Measure) -> Rates {
        let theorems = Theorems::prove(program);
        let corollaries = theorems.corollaries(&requests(&theorems, measure)).concat();
        Rates { theorems, measure: measure.clone(), corollaries, at_start: OnceLock::new() }
    }

    fn at_start(&self) -> &[Corollary] {
        self.at_start.get_or_init(|| {
            let mut measure = self.measure.clone();
            measure.given.push(Condition::at_most(&Var::horizon().expr(), &Expr::integer(0)));
            self.theorems.corollaries(&requests(&self.theorems, &measure)).concat()
        })
    }

    /// The least rate whose conditions are shown to hold at this N and these settings.
    pub fn at(&self, horizon: u32, settings: &Settings) -> Option<Rate<'_>> {
        let mut open: Vec<&Corollary> = self.corollaries.iter().collect();
        if horizon == 0 {
            open.extend(self.at_start());
        }
        let mut found = Vec::new();
        for places in PLACES {
            if open.is_empty() {
                break;
            }
            let evaluate = || {
                if self.is_retuned(horizon, settings, places)? {
                    open.clear();
                    return Ok(());
                }
                let mut run = Unrolled::new(self.theorems.program(), Scalars(Reals::new(places)), horizon, settings)?;
                if !meets_assumptions(&mut run)? {
                    open.clear();
                }
                open.retain(|&corollary| match enclosure(&mut run, corollary) {
                    Ok(Some(factor)) => {
                        found.push(Rate { value: factor.high().clone(), corollary });
                        (factor.high() - factor.low()) * integer(NARROW) > factor.high().abs()
                    }
                    Ok(None) => false,
                    Err(_) => true,
                });
                Ok::<(), Error>(())
            };
            // After an error, more places may decide what these could not.
            if limited(EVALUATION_BUDGET, evaluate).is_err() {
                break;
            }
        }
        found.into_iter().min_by(|a, b| a.value.cmp(&b.value))
    }

    /// Theorems hold over the whole range of a parameter, but only at the written value of a tunable.
    fn is_retuned(&self, horizon: u32, settings: &Settings, places: u64) -> Result<bool, Error> {
        let is_tunable = self.theorems.program().tunable_test();
        let (tuned, others): (Settings, Settings) = settings.clone().into_iter().partition(|(key, _)| is_tunable(key));
        if tuned.is_empty() {
            return Ok(false);
        }
        // A family may have a parameter beside its tunables; setting that one counts as a change too.
        let written = Unrolled::new(self.theorems.program(), Scalars(Reals::new(places)), horizon, &others)?;
        let reals = &written.domain;
        Ok(written.elements().any(|(element, value)| {
            let setting = tuned.get(&element.to_string()).or(tuned.get(&*element.name));
            let (Some(setting), Value::Scalar(value)) = (setting, value) else { return false };
            reals.signs(&reals.add(value, &Real::Exact(-setting))) != Signs::ZERO
        }))
    }
}

/// Whether the method's hypotheses on scalars hold. Where one fails, a theorem that rests on it says nothing.
fn meets_assumptions(run: &mut ExactScalars<'_>) -> Result<bool, Error> {
    let mut all_hold = true;
    let claims = run.program.claims.iter();
    for claim in claims.filter(|claim| claim.kind == ClaimKind::Assumption && claim.arguments.is_empty()) {
        if !claim.conclusions.iter().any(Condition::is_scalar) || !claim.conditions.iter().all(Condition::is_scalar) {
            continue;
        }
        run.for_each(&claim.ranges, &mut |run| {
            for guard in &claim.conditions {
                if !run.holds(guard)? {
                    return Ok(());
                }
            }
            for conclusion in claim.conclusions.iter().filter(|conclusion| conclusion.is_scalar()) {
                all_hold &= run.holds(conclusion)?;
            }
            Ok(())
        })?;
    }
    Ok(all_hold)
}

/// Of the factor, or `None` if a condition fails.
fn enclosure(run: &mut ExactScalars<'_>, corollary: &Corollary) -> Result<Option<Interval>, Error> {
    for condition in &corollary.conditions {
        if !run.holds(condition)? {
            return Ok(None);
        }
    }
    let value = run.scalar(&corollary.factor)?;
    Ok(Some(Interval::of_real(&value, run.domain.0.bits())))
}

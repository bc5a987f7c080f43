//! Searches for a potential that proves a rate for a method at given parameter values.
//!
//! The potential is a quadratic form in the method's state and in the gradients of the next few iterations, plus their
//! function values. The search writes it into a `.pep` file, and only the verdict on that file counts.

mod basis;
mod claims;
mod conditions;
mod file;
mod linear;
mod state;
mod sublinear;

use crate::failure::Failure;
use crate::families::Families;
use crate::proposal::{Proposal, upwards};
use claims::ProposedProof;
use conditions::Conditions;
use num_traits::ToPrimitive;
use pepcert_algebra::Rational;
use pepcert_check::Verified;
use pepcert_check::proofs::{Theory, with_deep_stack};
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Condition, Error, Expr, Measure, Program, Sources, Span, Var};
use pepcert_numerics::tolerance;
use state::Iteration;

/// Where to look for a simple constant of a sublinear rate, in turn, as multiples of the least one.
const CONSTANT_RANGES: [(f64, f64); 3] = [(0.999, 1.3), (1.05, 2.1), (2.0, 4.2)];

pub use file::{FileStart, number};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decay {
    /// The measure shrinks by this factor in each iteration.
    Linear(Rational),
    /// The measure is at most a constant over N to this power.
    Sublinear(u32),
}

pub struct Request<'a> {
    pub program: &'a Program,
    /// How the new file imports the method: a name from the catalogue, or a path.
    pub import: &'a str,
    pub measure: &'a str,
    pub settings: &'a Settings,
    /// The most iterations whose gradients and values the potential may hold.
    pub history: u32,
    pub sublinear: bool,
    /// Its deadline and its flag to cancel.
    pub limits: &'a pepcert_sdp::SolveSettings,
}

pub struct Discovery {
    /// The new file, then the method's.
    pub sources: Sources,
    pub theorem: Verified,
    pub rate: Decay,
    pub constant: Rational,
    pub history: u32,
}

/// Why the search ended with nothing.
#[derive(Debug)]
pub enum DeadEnd {
    /// The method is not of a shape that the search handles.
    Unsuitable(String),
    /// The SDPs found no potential.
    Exhausted,
    /// They found one, which did not become an exact proof.
    NotProved(String),
    /// By the deadline or the flag.
    Interrupted,
}

impl From<Failure> for DeadEnd {
    fn from(failure: Failure) -> DeadEnd {
        DeadEnd::Unsuitable(failure.error.message)
    }
}

struct Potential {
    /// For each term of the basis, a polynomial in k from its constant term up.
    coefficients: Vec<Vec<Rational>>,
    rate: Decay,
    constant: Rational,
}

/// The method with its parameters fixed, as seen by a potential with this much history.
struct PotentialSetting<'a> {
    theory: &'a Theory,
    families: &'a Families,
    iteration: &'a Iteration,
    measure: &'a Measure,
    history: i32,
    /// The potential is last defined at `N - lag`.
    lag: i32,
    /// Claims with no content, which give the three conditions their ranges.
    claims: [usize; 3],
}

fn constant(expr: &Expr) -> i32 {
    expr.affine().and_then(|form| form.as_constant()?.to_i32()).unwrap_or(0)
}

impl PotentialSetting<'_> {
    fn least_horizon(&self) -> i32 {
        constant(&self.iteration.range.low) + self.lag
    }

    /// Has the checker judge the file, and puts the proofs that were found in place of `by auto`.
    fn prove(&self, header: &FileStart, conditions: &Conditions, potential: Potential) -> Result<Discovery, DeadEnd> {
        let program = self.theory.program();
        let mut claims = self.claims(header, &conditions.basis, &potential);
        let mut theorem = None;
        for _ in ["with `by auto`", "with the proofs written out"] {
            let proved = crate::file::prove(&header.sources(&claims.text(program)));
            let outcomes = proved.map_err(|error| DeadEnd::NotProved(error.message))?.outcomes;
            for (outcome, (_, proof)) in outcomes.into_iter().zip(&mut claims.claims) {
                theorem = Some(outcome.result.map_err(|unproved| {
                    DeadEnd::NotProved(format!("`{}`: {}", unproved.statement.name, unproved.cause))
                })?);
                if let Some(block) = outcome.suggestion {
                    *proof = ProposedProof::Found(block);
                }
            }
        }
        let theorem = theorem.ok_or(DeadEnd::Exhausted)?;
        let Potential { rate, constant, .. } = potential;
        let sources = header.sources(&claims.text(program));
        Ok(Discovery { sources, theorem, rate, constant, history: self.history.unsigned_abs() })
    }
}

fn search(request: &Request, header: &FileStart, mut theory: Theory) -> Result<Discovery, DeadEnd> {
    theory.check_order(None).map_err(|fault| DeadEnd::Unsuitable(fault.explain(theory.program()).message))?;
    let families = Families::new(&theory);
    let iteration = Iteration::new(&theory, &families).map_err(DeadEnd::Unsuitable)?;
    let measure = theory
        .program()
        .measures
        .iter()
        .find(|measure| measure.name == request.measure && measure.per.is_some())
        .cloned();
    let measure = measure.ok_or_else(|| DeadEnd::Unsuitable("it needs a measure of the form `E per D`".into()))?;
    let k = &iteration.range.variable;
    let first = constant(&iteration.range.low);
    let mut ranges = Vec::new();
    for history in 0..=request.history as i32 {
        let lag = history - 1 - constant(&iteration.range.high.minus(&Var::horizon().expr()));
        let low = Expr::integer(first);
        let last = Var::horizon().expr().shifted(-lag);
        let empty = Proposal::lemma("probe", Condition::at_most(&Expr::integer(0), &Expr::integer(0)));
        let lemmas = [
            empty.clone().over(upwards(k, &low, &last.shifted(-1))),
            empty.clone().over(upwards(k, &low, &last)),
            empty.given(&[Condition::at_most(&low, &last)]),
        ];
        let claims = lemmas.map(|lemma| {
            let name = format!("{}_{}", lemma.name, theory.program().claims.len());
            theory.add_lemma(&Proposal { name, ..lemma }.text(theory.program(), "auto")).ok()
        });
        let [Some(decrease), Some(lower), Some(start)] = claims else {
            return Err(DeadEnd::Unsuitable("a name that the search needs is in use".into()));
        };
        ranges.push((history, lag, [decrease, lower, start]));
    }
    let probe = |(history, lag, claims)| PotentialSetting {
        theory: &theory,
        families: &families,
        iteration: &iteration,
        measure: &measure,
        history,
        lag,
        claims,
    };
    let mut probes = Vec::new();
    let mut stop = None;
    for probe in ranges.into_iter().map(probe) {
        match probe.conditions() {
            Ok(conditions) => probes.push((probe, conditions)),
            Err(unsuitable) => stop = Some(unsuitable),
        }
    }
    let mut stop = stop.filter(|_| probes.is_empty()).unwrap_or(DeadEnd::Exhausted);
    let mut attempt = |probe: &PotentialSetting, conditions, potential: Option<Potential>| {
        probe.prove(header, conditions, potential?).map_err(|why| stop = why).ok()
    };
    let constant_ones = probes.iter().filter(|entry| entry.1.decrease.is_constant());
    let rates: Vec<_> = constant_ones
        .filter_map(|(probe, conditions)| Some((linear::least_rate(conditions, request.limits)?, probe, conditions)))
        .collect();
    let mut plans: Vec<_> =
        rates.iter().flat_map(|rate| tolerance::RATE_EXCESSES.map(|excess| (rate, excess))).collect();
    // More history must earn its place.
    plans.sort_by(|a, b| {
        (a.0.0 + a.1 + tolerance::HISTORY_GAIN * f64::from(a.0.1.history))
            .total_cmp(&(b.0.0 + b.1 + tolerance::HISTORY_GAIN * f64::from(b.0.1.history)))
    });
    for (&(least, probe, conditions), excess) in plans {
        if let Some(found) = attempt(probe, conditions, linear::rounded(conditions, least, excess, request.limits)) {
            return Ok(found);
        }
    }
    for ((power, degree), (probe, conditions)) in [(2, 2), (1, 1), (1, 2)]
        .into_iter()
        .filter(|_| request.sublinear)
        .flat_map(|shape| probes.iter().map(move |entry| (shape, entry)))
    {
        let search = sublinear::SublinearSearch {
            conditions,
            power,
            degree,
            first: first.into(),
            lag: probe.lag.into(),
            limits: request.limits,
        };
        let Some(least) = search.least_constant() else { continue };
        let mut rooms = CONSTANT_RANGES.into_iter();
        if let Some(found) = rooms.find_map(|room| attempt(probe, conditions, search.rounded(least, room))) {
            return Ok(found);
        }
    }
    Err(if request.limits.interruption().is_some() { DeadEnd::Interrupted } else { stop })
}

/// An error means that the method or a setting is faulty.
pub fn discover(request: &Request) -> Result<Result<Discovery, DeadEnd>, Error> {
    let Request { program, import, settings, .. } = *request;
    pepcert_pep::sketch(program, 4, settings)?;
    if let Some(key) = settings.keys().find(|key| key.contains('[')) {
        return Err(Error::new(
            Span::NONE,
            format!("`{key}` is one element; a rate for every N needs one value for the whole sequence"),
        ));
    }
    with_deep_stack(|| {
        let header = FileStart { program, import, settings, symbolic: &[] };
        let theory = Theory::new(&header.sources("")).map_err(|error| Error::new(Span::NONE, error.message))?;
        Ok(search(request, &header, theory))
    })
}

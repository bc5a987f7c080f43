//! Certified worst cases for one number of iterations.
//!
//! ```
//! use pepcert::Method;
//! use pepcert::bound::{Options, Status};
//!
//! let worst = Method::load("gd")?.bound(5, &Options::default().set("L", "2")?)?;
//! assert_eq!(worst.status(), Status::Certified);
//! assert_eq!(worst.upper().as_deref(), Some("1/11"));
//! # Ok::<(), pepcert::Error>(())
//! ```

mod json;
mod options;
mod rate;
mod text;

pub use options::{Engine, Options};
pub use pepcert_pep::Estimate;
pub use pepcert_pep::lower::{Example as Instance, NamedPoint, Reading, Table};

use crate::{Error, Method};
use pepcert_check::Verified;
use pepcert_fixed::unroll::Settings;
use pepcert_method::Measure;
use pepcert_pep::{Outcome, Question};
use rate::{ProvedRate, RateProver};

/// How a search for a worst case ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The exact checker has accepted the upper end.
    Certified,
    /// The solver has a value, which is no proof.
    Numeric,
    /// The solver has found that no finite bound holds, on a problem that describes the method exactly.
    Unbounded,
    /// The solver has found that the hypotheses cannot all hold.
    Infeasible,
    /// The solver failed or was stopped, or the known inequalities are too weak to tell.
    Unknown,
}

/// What is known of one worst case. `Display` and `Serialize` give what `pepcert bound` prints.
#[derive(Clone, Debug)]
pub struct WorstCase {
    pub(crate) method: String,
    pub(crate) horizon: u32,
    pub(crate) measure: String,
    pub(crate) settings: Settings,
    /// The upper end as an inequality of the method.
    statement: Option<String>,
    /// The same with a long fraction rounded upwards.
    short_statement: Option<String>,
    assumptions: Vec<String>,
    pub(crate) outcome: Outcome,
    pub(crate) rate: ProvedRate,
    /// Whether the JSON lists the multipliers.
    lists_multipliers: bool,
}

impl Method {
    /// The worst case of a measure after `horizon` iterations. A search that is stopped certifies what it has reached.
    /// An error is bad input, a limit passed, or a [fault](Error::is_fault).
    pub fn bound(&self, horizon: u32, options: &Options) -> Result<WorstCase, Error> {
        Bounder::new(self, options)?.bound(horizon)
    }

    /// Solves the same problem once in floating point, with every inequality as it stands, and certifies nothing. It
    /// does not go through the cases of a `min` or a `max`, so with those its run may be none of the method's.
    ///
    /// There is no estimate if the solver ends with no run, as it does on an unbounded or an infeasible problem.
    pub fn estimate(&self, horizon: u32, options: &Options) -> Result<Option<Estimate>, Error> {
        let measure = self.measure(options.common.measure.as_deref())?;
        let question = Question { program: &self.program, horizon, measure, settings: &options.common.settings };
        Error::catching_faults(|| {
            pepcert_pep::estimate(&question, &options.started()).map_err(|error| Error::at(&self.program, &error))
        })
    }
}

/// Bounds one method for any number of horizons, which share the proofs of its rates.
pub(crate) struct Bounder<'a> {
    method: &'a Method,
    measure: &'a Measure,
    options: &'a Options,
    rates: RateProver,
}

impl<'a> Bounder<'a> {
    pub fn new(method: &'a Method, options: &'a Options) -> Result<Self, Error> {
        let measure = method.measure(options.common.measure.as_deref())?;
        let rates = Error::catching_faults(|| Ok(RateProver::new(&method.program, measure, options)))?;
        Ok(Bounder { method, measure, options, rates })
    }

    pub fn bound(&self, horizon: u32) -> Result<WorstCase, Error> {
        let Bounder { method, measure, options, .. } = *self;
        let question = Question { program: &method.program, horizon, measure, settings: &options.common.settings };
        Error::catching_faults(|| {
            let mut worst = WorstCase::find(&question, &options.started())?;
            worst.lists_multipliers = options.multipliers;
            worst.rate = self.rates.at(horizon, &options.common);
            if let ProvedRate::Stopped(cause) = worst.rate {
                worst
                    .outcome
                    .notes
                    .push(format!("{cause} before its theorems were verified, so no proved rate is shown"));
            }
            Ok(worst)
        })
    }
}

/// What the checker says that the ends rest on. Where it has accepted neither, what an end would rest on.
fn assumptions(question: &Question, outcome: &Outcome) -> Vec<String> {
    let mut statements = outcome.verified().map(Verified::statement);
    let Some(first) = statements.next() else {
        return pepcert_check::assumptions(question.program, question.horizon, question.measure);
    };
    let further = statements.flat_map(|own| &own.assumptions).filter(|own| !first.assumptions.contains(own));
    first.assumptions.iter().chain(further).cloned().collect()
}

impl WorstCase {
    /// A fault passes on as a panic.
    pub(crate) fn find(question: &Question, search: &pepcert_pep::Options) -> Result<WorstCase, Error> {
        let outcome = pepcert_pep::bound(question, search).map_err(|error| Error::at(question.program, &error))?;
        Ok(WorstCase::new(question, outcome))
    }

    fn new(question: &Question, outcome: Outcome) -> WorstCase {
        let Question { program, measure, .. } = *question;
        let inequality = |upper: String| pepcert_check::comparison(program, measure, "<=", &upper);
        WorstCase {
            method: program.name.clone(),
            horizon: question.horizon,
            measure: measure.name.clone(),
            settings: question.settings.clone(),
            statement: outcome.upper().map(|upper| inequality(upper.to_string())),
            short_statement: outcome.upper().map(|upper| inequality(text::short(upper, true))),
            assumptions: assumptions(question, &outcome),
            outcome,
            rate: ProvedRate::NotAsked,
            lists_multipliers: false,
        }
    }

    /// How the search ended.
    pub fn status(&self) -> Status {
        match self.outcome.status() {
            pepcert_pep::BoundStatus::Certified => Status::Certified,
            pepcert_pep::BoundStatus::Numeric => Status::Numeric,
            pepcert_pep::BoundStatus::Unbounded => Status::Unbounded,
            pepcert_pep::BoundStatus::Infeasible => Status::Infeasible,
            pepcert_pep::BoundStatus::Unknown => Status::Unknown,
        }
    }

    /// The best estimate of the worst case.
    pub fn value(&self) -> Option<f64> {
        self.outcome.value
    }

    /// A fraction such as `1/22` that the exact checker has accepted as an upper bound.
    pub fn upper(&self) -> Option<String> {
        self.outcome.upper().map(ToString::to_string)
    }

    /// A fraction that the exact checker has seen an instance attain.
    pub fn lower(&self) -> Option<String> {
        self.outcome.lower().map(ToString::to_string)
    }

    /// The least bound that the checker has accepted as a corollary of the method's theorems for every N, rounded
    /// upwards, if [`Options::proved_rate`] asked for it. It rests on the assumptions of those theorems.
    pub fn proved_rate(&self) -> Option<f64> {
        self.rate.float_above()
    }

    /// What the ends rest on, as the checker states it: the `assume` statements of the method, among others.
    pub fn assumptions(&self) -> &[String] {
        &self.assumptions
    }

    /// The run behind the lower end, in the lowest dimension found, if [`Options::instance`] asked for it.
    pub fn instance(&self) -> Option<&Instance> {
        self.outcome.example.as_ref()
    }

    /// Whether the time or the memory ran out, or the search was interrupted, before the two ends met.
    pub fn is_cut_short(&self) -> bool {
        self.outcome.is_cut_short
    }

    /// Why the status is not `Certified`.
    pub fn reason(&self) -> Option<&str> {
        self.outcome.reason.as_deref()
    }

    /// What else the reader must know, such as why the bound may not be tight.
    pub fn notes(&self) -> &[String] {
        &self.outcome.notes
    }

    /// The inequalities that the proof uses, by name, with their weights.
    pub fn multipliers(&self) -> impl Iterator<Item = (&str, f64)> {
        self.outcome.multipliers.iter().map(|row| (row.name.as_str(), row.value))
    }

    /// The text of a certificate of the accepted ends, which `pepcert verify` and `pepcert-check` read.
    pub fn certificate(&self) -> Option<String> {
        self.outcome.certificate.as_ref().map(pepcert_check::Certificate::to_json)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_either_engine_is_a_fault_and_no_status() {
        for engine in [Engine::Auto, Engine::Clarabel, Engine::Structured] {
            let options = Options::default().engine(engine).progress(|_, _| panic!("planted"));
            let error = Method::load("gd").unwrap().bound(2, &options).unwrap_err();
            assert!(error.is_fault() && error.to_string().contains("a fault in pepcert itself: planted"), "{error}");
        }
    }
}

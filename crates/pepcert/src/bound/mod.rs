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

mod text;

pub use pepcert_pep::lower::{Example as Instance, NamedPoint, Reading, Table};

use crate::{Error, Method};
use pepcert_algebra::parse_rational;
use pepcert_check::Verified;
use pepcert_fixed::unroll::Settings;
use pepcert_method::Measure;
use pepcert_pep::{Outcome, Question};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

/// The solver of the semidefinite program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The one that suits the problem, and the other if that fails.
    #[default]
    Auto,
    /// A general solver, for N up to about 50.
    Clarabel,
    /// A solver that uses the structure of performance estimation.
    Structured,
}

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

/// What to bound, and how. The default is the method's first measure, with the parameters as written.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) measure: Option<String>,
    pub(crate) settings: Settings,
    pub(crate) time: Option<Duration>,
    pub(crate) search: pepcert_pep::Options,
}

impl Options {
    /// The options of a search that begins now.
    pub(crate) fn started(&self) -> pepcert_pep::Options {
        let mut search = self.search.clone();
        if let Some(limit) = self.time {
            search.solver.deadline = Instant::now().checked_add(limit);
        }
        search
    }

    /// Bounds the measure of this name.
    #[must_use]
    pub fn measure(self, name: &str) -> Options {
        Options { measure: Some(name.into()), ..self }
    }

    /// Gives a parameter or a tunable, such as `L` or `h[0]`, an exact value, such as `3/2` or `1e-3`.
    pub fn set(mut self, name: &str, value: &str) -> Result<Options, Error> {
        let number = parse_rational(value)
            .ok_or_else(|| Error::new(format!("`{value}` is not a number such as 3/2, 1.5 or 1e-3")))?;
        self.settings.insert(name.split_whitespace().collect::<String>().replace(',', ", "), number);
        Ok(self)
    }

    /// Chooses the solver.
    #[must_use]
    pub fn engine(mut self, engine: Engine) -> Options {
        self.search.engine = match engine {
            Engine::Auto => pepcert_sdp::Engine::Auto,
            Engine::Clarabel => pepcert_sdp::Engine::Clarabel,
            Engine::Structured => pepcert_sdp::Engine::Structured,
        };
        self
    }

    /// Looks for a proof with few inequalities.
    #[must_use]
    pub fn sparse(mut self, sparse: bool) -> Options {
        self.search.sparse = sparse;
        self
    }

    /// Also finds the worst case in a readable form, for [`WorstCase::instance`].
    #[must_use]
    pub fn instance(mut self, instance: bool) -> Options {
        self.search.example = instance;
        self
    }

    /// Stops the search after this long, and certifies what it has reached.
    #[must_use]
    pub fn time(self, limit: Duration) -> Options {
        Options { time: Some(limit), ..self }
    }

    /// Setting this flag, from any thread, has the effect of the time limit.
    #[must_use]
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Options {
        self.search.solver.cancel = Some(flag);
        self
    }

    /// Refuses a problem that would need more bytes than this. The default is the memory that is free.
    #[must_use]
    pub fn memory(mut self, bytes: u64) -> Options {
        self.search.solver.memory_limit = Some(bytes);
        self
    }
}

/// What is known of one worst case. `Display` gives the report that `pepcert bound` prints.
#[derive(Clone, Debug)]
pub struct WorstCase {
    pub(crate) method: String,
    pub(crate) horizon: u32,
    pub(crate) measure: String,
    pub(crate) settings: Settings,
    /// The upper end as an inequality of the method.
    statement: Option<String>,
    assumptions: Vec<String>,
    pub(crate) outcome: Outcome,
}

impl Method {
    /// The measure of this name, or the first one.
    pub(crate) fn measure(&self, name: Option<&str>) -> Result<&Measure, Error> {
        let measures = &self.program.measures;
        let found = measures.iter().find(|measure| name.is_none_or(|name| measure.name == name));
        found.ok_or_else(|| match name.filter(|_| !measures.is_empty()) {
            Some(name) => {
                let known: Vec<String> = measures.iter().map(|measure| format!("`{}`", measure.name)).collect();
                Error::new(format!("`{}` has no measure `{name}`; it has {}", self.name(), known.join(", ")))
            }
            None => Error::new(format!(
                "`{}` has no measure; add a line such as `measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2`",
                self.name()
            )),
        })
    }

    /// The worst case of a measure after `horizon` iterations. An error is bad input, a limit passed, or a
    /// [fault](Error::is_fault).
    pub fn bound(&self, horizon: u32, options: &Options) -> Result<WorstCase, Error> {
        Error::catching_faults(|| self.worst_case(horizon, options))
    }

    /// The same, but a fault passes on as a panic.
    pub(crate) fn worst_case(&self, horizon: u32, options: &Options) -> Result<WorstCase, Error> {
        let measure = self.measure(options.measure.as_deref())?;
        let question = Question { program: &self.program, horizon, measure, settings: &options.settings };
        let outcome =
            pepcert_pep::bound(&question, &options.started()).map_err(|error| Error::at(&self.program, &error))?;
        Ok(WorstCase::new(&question, outcome))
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
    pub(crate) fn new(question: &Question, outcome: Outcome) -> WorstCase {
        let (program, measure) = (question.program, question.measure);
        let inequality = |upper| pepcert_check::comparison(program, measure, "<=", &text::short(upper, true));
        WorstCase {
            method: program.name.clone(),
            horizon: question.horizon,
            measure: measure.name.clone(),
            settings: question.settings.clone(),
            statement: outcome.upper().map(inequality),
            assumptions: assumptions(question, &outcome),
            outcome,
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

    pub(crate) fn to_json(&self, with_multipliers: bool) -> serde_json::Value {
        let settings: serde_json::Map<_, _> =
            self.settings.iter().map(|(name, value)| (name.clone(), value.to_string().into())).collect();
        let mut json = serde_json::json!({
            "method": self.method, "N": self.horizon, "measure": self.measure, "settings": settings,
            "status": self.status(), "value": self.value(), "upper": self.upper(), "lower": self.lower(),
            "reason": self.reason(), "notes": self.notes(), "assumptions": self.assumptions,
            "cut_short": self.is_cut_short(),
            "engine": self.outcome.engine.map(|engine| format!("{engine:?}").to_lowercase()),
        });
        if self.status() == Status::Infeasible {
            json["conflict"] = self.outcome.conflict.clone().into();
        }
        if let Some(instance) = self.instance() {
            json["instance"] = serde_json::json!(instance);
        }
        if with_multipliers {
            let exact = |text: &str| parse_rational(text).map_or(text.into(), |value| value.to_string());
            let rows = self.outcome.multipliers.iter();
            json["multipliers"] = rows
                .map(|row| serde_json::json!({ "name": row.name, "value": row.value, "exact": exact(&row.exact) }))
                .collect();
        }
        json
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_either_engine_is_a_fault_and_no_status() {
        for engine in [Engine::Auto, Engine::Clarabel, Engine::Structured] {
            let mut options = Options::default().engine(engine);
            options.search.solver.progress = Some(Arc::new(|_| panic!("planted")));
            let error = Method::load("gd").unwrap().bound(2, &options).unwrap_err();
            assert!(error.is_fault() && error.to_string().contains("a fault in pepcert itself: planted"), "{error}");
        }
    }
}

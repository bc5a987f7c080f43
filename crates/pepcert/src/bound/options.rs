//! The choices in a search for a worst case.

use crate::common::{Common, common_options};
use pepcert_sdp::SolveProgress;
use serde::de::{Deserialize, Deserializer, Error as _};
use std::sync::Arc;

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

impl Engine {
    /// Each with its name and a line of help.
    pub(crate) const ALL: &[(&str, Engine, &str)] = &[
        ("auto", Engine::Auto, "The one that suits the problem, and the other if that fails"),
        ("clarabel", Engine::Clarabel, "A general solver, for N up to about 50"),
        ("structured", Engine::Structured, "A solver that uses the structure of performance estimation"),
    ];
}

fn read_engine<'de, D: Deserializer<'de>>(input: D) -> Result<Engine, D::Error> {
    let Some(name) = Option::<String>::deserialize(input)? else { return Ok(Engine::default()) };
    if let Some(&(_, engine, _)) = Engine::ALL.iter().find(|row| row.0 == name) {
        return Ok(engine);
    }
    let names: Vec<&str> = Engine::ALL.iter().map(|row| row.0).collect();
    Err(D::Error::custom(format!("no engine `{name}`; the engines are {}", names.join(", "))))
}

/// What to bound, and how. The default is the method's first measure, with the parameters as written.
#[derive(Clone, Debug, Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    #[serde(flatten)]
    pub(crate) common: Common,
    #[serde(deserialize_with = "read_engine")]
    pub(crate) engine: Engine,
    pub(crate) sparse: bool,
    pub(crate) instance: bool,
    pub(crate) multipliers: bool,
    pub(crate) proved_rate: bool,
    pub(crate) memory: Option<u64>,
}

impl Options {
    common_options!(measure, set, time, cancel, progress);

    /// Chooses the solver.
    #[must_use]
    pub fn engine(self, engine: Engine) -> Options {
        Options { engine, ..self }
    }

    /// Looks for a proof with few inequalities.
    #[must_use]
    pub fn sparse(self, sparse: bool) -> Options {
        Options { sparse, ..self }
    }

    /// Also finds the worst case in a readable form, for [`WorstCase::instance`](super::WorstCase::instance).
    #[must_use]
    pub fn instance(self, instance: bool) -> Options {
        Options { instance, ..self }
    }

    /// Lists the multipliers in the JSON of the result. [`WorstCase::multipliers`](super::WorstCase::multipliers) has
    /// them in any case.
    #[must_use]
    pub fn multipliers(self, multipliers: bool) -> Options {
        Options { multipliers, ..self }
    }

    /// Also verifies the method's theorems, for [`WorstCase::proved_rate`](super::WorstCase::proved_rate). That has a
    /// time limit of its own, as long as that of the search.
    #[must_use]
    pub fn proved_rate(self, proved_rate: bool) -> Options {
        Options { proved_rate, ..self }
    }

    /// Refuses a problem that would need more bytes than this. The default is the memory that is free.
    #[must_use]
    pub fn memory(self, bytes: u64) -> Options {
        Options { memory: Some(bytes), ..self }
    }

    /// The options of a search that begins now.
    pub(super) fn started(&self) -> pepcert_pep::Options {
        let mut search = pepcert_pep::Options::default();
        search.engine = match self.engine {
            Engine::Auto => pepcert_sdp::Engine::Auto,
            Engine::Clarabel => pepcert_sdp::Engine::Clarabel,
            Engine::Structured => pepcert_sdp::Engine::Structured,
        };
        search.sparse = self.sparse;
        search.example = self.instance;
        search.solver = self.common.limits();
        search.solver.memory_limit = self.memory;
        if let Some(listener) = self.common.progress.clone() {
            // The solver works in units of its own, so its value is not passed on.
            search.solver.progress =
                Some(Arc::new(move |SolveProgress { iteration, rows, error, .. }: &SolveProgress| {
                    listener.0(&format!("iteration {iteration}, {rows} inequalities, error {error:.0e}"), None);
                }));
        }
        search
    }
}

//! What the runs for one N found, and its JSON.

use super::problem::Setup;
use crate::cli::output::merged;
use crate::run::{Error, Guarantee, Run, Sample};
use pepcert_run::MetricBounds;
use serde_json::{Map, Value, json};
use std::rc::Rc;

pub struct Attempt {
    pub name: String,
    pub horizon: usize,
    pub outcome: Result<Run, Error>,
    pub guarantees: Vec<Guarantee>,
    /// On what the plot shows.
    pub bounds: MetricBounds,
}

impl Attempt {
    /// One word, and the reason if the run did not end well.
    pub fn status(&self) -> (&'static str, Option<String>) {
        match &self.outcome {
            Ok(run) => (run.status.name(), run.status.reason().map(String::from)),
            Err(error) => ("refused", Some(error.to_string())),
        }
    }
}

pub struct Comparison {
    pub horizon: usize,
    pub setup: Rc<Setup>,
    pub entries: Vec<Attempt>,
    /// What gaps are measured from.
    pub optimum: Option<f64>,
}

fn object<'n>(pairs: impl Iterator<Item = (&'n str, f64)>) -> Map<String, Value> {
    pairs.map(|(name, value)| (name.to_owned(), value.into())).collect()
}

impl Comparison {
    pub fn new(horizon: usize, entries: Vec<Attempt>, setup: Rc<Setup>) -> Comparison {
        let runs = entries.iter().flat_map(|entry| &entry.outcome).filter(|_| !setup.is_solved);
        let seen = runs.flat_map(|run| run.trace.iter().chain([&run.last])).filter_map(|sample| sample.objective);
        let optimum = setup.optimum.map(|optimum| seen.fold(optimum, f64::min));
        Comparison { horizon, setup, entries, optimum }
    }

    /// Each run that took place, with its position among the methods.
    pub fn runs(&self) -> impl Iterator<Item = (usize, &Attempt, &Run)> {
        self.entries.iter().enumerate().filter_map(|(at, entry)| Some((at, entry, entry.outcome.as_ref().ok()?)))
    }

    /// Rounding may make it slightly negative.
    pub fn gap(&self, sample: &Sample) -> Option<f64> {
        Some(sample.objective? - self.optimum?)
    }

    pub fn to_json(&self, with_solutions: bool) -> Value {
        let setup = &self.setup;
        let constants = self.setup.problem.constants();
        json!({
            "N": self.horizon,
            "problem": {
                "name": setup.name,
                "source": setup.source,
                "size": setup.size,
                "dimension": setup.problem.dimension(),
                "weights": object(setup.weights.iter().copied()),
                "L": constants.smoothness,
                "mu": constants.strong_convexity,
                "optimum": self.optimum,
                "solved": setup.is_solved,
                "notes": setup.notes,
            },
            "runs": self.entries.iter().map(|entry| self.entry_json(entry, with_solutions)).collect::<Vec<_>>(),
        })
    }

    fn entry_json(&self, entry: &Attempt, with_solution: bool) -> Value {
        let Ok(run) = &entry.outcome else {
            let (status, message) = entry.status();
            return json!({ "method": entry.name, "status": status, "message": message, "iterations": 0, "objective": null });
        };
        let mut value = merged(json!({ "method": entry.name, "gap": self.gap(&run.last) }), run);
        let bounds = entry.guarantees.iter().map(|guarantee| {
            let check = guarantee.last();
            json!({
                "theorem": guarantee.name, "statement": guarantee.statement,
                "index": check.index, "left": check.left, "right": check.right, "holds": guarantee.holds(),
            })
        });
        if !entry.guarantees.is_empty() {
            value["bounds"] = bounds.collect();
        }
        if with_solution {
            value["solution"] = json!(run.solution);
        }
        value
    }
}

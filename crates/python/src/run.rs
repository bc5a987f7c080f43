//! Runs a method on arrays, or on oracles written in Python.

use crate::callables::{Oracles, from_bytes, to_bytes};
use crate::commands::request;
use crate::refusal::Refusal;
use crate::worker::interruptibly;
use pepcert::Method;
use pepcert::run::data::{Dataset, ReadOptions};
use pepcert::run::problems::Recipe;
use pepcert::run::{Constants, Matrix, Options, Plan, Problem, ProxKind, Sample};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum PlanSource {
    /// What `Plan::load` takes.
    Name(String),
    /// What `Method::from_json` takes.
    Sources(String),
}

/// A built-in problem, on arrays, on a file or on generated data.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RecipeRequest {
    problem: String,
    data: Option<PathBuf>,
    target: Option<PathBuf>,
    /// Of the matrix among the arrays.
    size: Option<(usize, usize)>,
    shape: Option<(usize, usize)>,
    seed: u64,
    lambda: Option<f64>,
    ridge: Option<f64>,
}

/// The oracles that Python has, and what is known of them.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OracleRequest {
    names: Vec<String>,
    /// `L`, `mu`, `beta` and `M`.
    constants: BTreeMap<String, f64>,
    quadratic: bool,
    constraint: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RunRequest {
    method: PlanSource,
    horizon: usize,
    set: BTreeMap<String, f64>,
    tolerance: Option<f64>,
    trace: bool,
    recipe: Option<RecipeRequest>,
    oracles: OracleRequest,
}

/// `x0`, `b`, `box`, the entries `A`, and their `rows` and `columns` if the matrix is sparse.
type NamedArrays = BTreeMap<String, Vec<f64>>;

/// Python gets it as a dict.
#[derive(IntoPyObject)]
pub struct RunReply {
    /// The JSON of the run.
    run: String,
    solution: Vec<u8>,
    /// The objective and the residual of the trace, and then of the output. JSON would lose what is not finite.
    measured: Vec<u8>,
    has_objective: bool,
    /// The constants of the problem, and the weights of its penalty.
    constants: Vec<(&'static str, f64)>,
    /// On the reading of the data.
    notes: Vec<String>,
}

#[pyfunction]
pub fn run(
    py: Python<'_>,
    json: String,
    arrays: BTreeMap<String, PyBackedBytes>,
    ask: Py<PyAny>,
) -> PyResult<RunReply> {
    let request: RunRequest = request(&json)?;
    let arrays = arrays.into_iter().map(|(name, bytes)| (name, from_bytes(&bytes))).collect();
    if request.oracles.names.is_empty() {
        return interruptibly(py, move |cancel| request.run(arrays, None, Some(cancel)));
    }
    // Python's oracles stay on the caller's thread, where they see its signals and its thread-local state.
    match py.detach(|| catch_unwind(AssertUnwindSafe(|| request.run(arrays, Some(&ask), None)))) {
        Ok(result) => Ok(result?),
        Err(payload) => Err(*payload.downcast::<PyErr>().unwrap_or_else(|other| resume_unwind(other))),
    }
}

impl RecipeRequest {
    fn dataset(&self, arrays: &mut NamedArrays) -> Result<Option<Dataset>, Refusal> {
        let (Some((rows, columns)), Some(entries)) = (self.size, arrays.remove("A")) else {
            return Ok(self
                .data
                .as_ref()
                .map(|path| Dataset::read(path, self.target.as_deref(), &ReadOptions::default()))
                .transpose()?);
        };
        let matrix = match arrays.get("rows").zip(arrays.get("columns")) {
            None => Matrix::from_rows(rows, columns, entries)?,
            Some((i, j)) => {
                let triplets = i.iter().zip(j).zip(entries).map(|((&i, &j), entry)| (i as u32, j as u32, entry));
                Matrix::from_triplets(rows, columns, triplets.collect())?
            }
        };
        Ok(Some(Dataset::new(matrix, arrays.remove("b").unwrap_or_default())))
    }

    fn recipe(&self, horizon: usize, arrays: &NamedArrays) -> Result<Recipe, Refusal> {
        let mut recipe = Recipe::new(self.problem.parse()?);
        recipe.lambda = self.lambda;
        recipe.ridge = self.ridge;
        recipe.shape = self.shape;
        recipe.seed = self.seed;
        recipe.horizon = horizon;
        recipe.bounds = arrays.get("box").and_then(|ends| Some((*ends.first()?, *ends.last()?)));
        Ok(recipe)
    }
}

impl OracleRequest {
    fn answered_by<'a>(&self, ask: &'a Py<PyAny>) -> Oracles<'a> {
        let constant = |name: &str| self.constants.get(name).copied();
        let mut constants = Constants::default();
        constants.smoothness = constant("L");
        constants.cocoercivity = constant("beta");
        constants.strong_convexity = constant("mu").unwrap_or(0.0);
        constants.lipschitz = constant("M");
        constants.is_quadratic = self.quadratic;
        let kind = if self.constraint { ProxKind::Indicator(f64::INFINITY) } else { ProxKind::General };
        Oracles { ask, constants, kind, has_resolvent: self.has("resolvent") }
    }

    fn has(&self, oracle: &str) -> bool {
        self.names.iter().any(|name| name == oracle)
    }
}

impl RunRequest {
    fn plan(&self) -> Result<Plan, Refusal> {
        let plan = match &self.method {
            PlanSource::Name(name) => Plan::load(name)?,
            PlanSource::Sources(json) => Method::from_json(json)?.into(),
        };
        Ok(self.set.iter().fold(plan, |plan, (name, value)| plan.set(name, *value)))
    }

    fn run(
        &self,
        mut arrays: NamedArrays,
        ask: Option<&Py<PyAny>>,
        cancel: Option<Arc<AtomicBool>>,
    ) -> Result<RunReply, Refusal> {
        let plan = self.plan()?;
        let oracles = ask.map(|ask| self.oracles.answered_by(ask));
        let mut notes = Vec::new();
        let mut weights = Vec::new();
        let mut problem = match (&self.recipe, oracles, arrays.remove("x0")) {
            (Some(wanted), _, start) => {
                let recipe = wanted.recipe(self.horizon, &arrays)?;
                let data = wanted.dataset(&mut arrays)?;
                notes.extend(data.iter().flat_map(|data| data.notes.clone()));
                let instance = recipe.build(data)?;
                weights = instance.weights;
                start.into_iter().try_fold(instance.problem, Problem::with_start)?
            }
            (None, Some(oracles), Some(start)) if self.oracles.has("operator") => Problem::zero_of(oracles, start),
            (None, Some(oracles), Some(start)) => Problem::minimize(oracles, start),
            _ => return Err(Refusal::Malformed("there is no problem to run on".into())),
        };
        if let Some(oracles) = oracles.filter(|_| self.oracles.has("prox")) {
            if problem.penalty().is_some() {
                return Err(Refusal::Malformed("this problem has a penalty of its own, so it takes no prox".into()));
            }
            problem = problem.with_penalty(oracles);
        }
        let mut options = Options::new(self.horizon);
        options.tolerance = self.tolerance;
        options.trace = self.trace;
        options.cancel = cancel;
        let run = plan.run(&problem, &options)?;

        let known = problem.constants();
        let mut constants = Vec::from_iter(known.smoothness.map(|smoothness| ("L", smoothness)));
        constants.push(("mu", known.strong_convexity));
        constants.extend(weights);
        let row = |sample: &Sample| [sample.objective.unwrap_or(f64::NAN), sample.residual];
        let measured: Vec<f64> = run.trace.iter().chain([&run.last]).flat_map(row).collect();
        Ok(RunReply {
            run: serde_json::to_string(&run)?,
            solution: to_bytes(&run.solution),
            measured: to_bytes(&measured),
            has_objective: run.last.objective.is_some(),
            constants,
            notes,
        })
    }
}

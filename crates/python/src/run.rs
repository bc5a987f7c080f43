//! Runs a method on arrays, or on oracles written in Python.

use crate::callables::{Oracles, from_bytes, to_bytes};
use crate::commands::compile;
use crate::{Cancel, Refusal, interruptibly, reply};
use pepcert::run::data::{Dataset, ReadOptions};
use pepcert::run::problems::Recipe;
use pepcert::run::{Constants, Matrix, Options, Plan, Problem, ProxKind, Sample, Status};
use pepcert_method::Sources;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple};
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::PathBuf;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Request {
    /// What `Plan::load` takes, or else `method`.
    name: Option<String>,
    method: Sources,
    horizon: usize,
    set: BTreeMap<String, f64>,
    tolerance: Option<f64>,
    trace: bool,
    problem: Option<String>,
    data: Option<PathBuf>,
    target: Option<PathBuf>,
    size: Option<(usize, usize)>,
    shape: Option<(usize, usize)>,
    seed: u64,
    lambda: Option<f64>,
    ridge: Option<f64>,
    /// The oracles that Python has.
    oracles: Vec<String>,
    /// `L`, `mu`, `beta`, `M`, and `D` for a constraint.
    constants: BTreeMap<String, f64>,
    quadratic: bool,
    constraint: bool,
}

/// `x0`, `b`, `box`, the entries `A`, and their `rows` and `columns` if the matrix is sparse.
type Arrays = BTreeMap<String, Vec<f64>>;
/// The measurements, and the arrays `x` and `trace`.
type Answer = (Value, [Vec<f64>; 2]);

/// `run(request: str, arrays: dict[str, bytes], ask: Callable) -> tuple[str, bytes, bytes]`
pub fn run(arguments: &Bound<'_, PyTuple>) -> PyResult<Py<PyAny>> {
    let (py, (request, given, ask)): (_, (String, Bound<'_, PyDict>, Py<PyAny>)) =
        (arguments.py(), arguments.extract()?);
    let array = |(name, bytes): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
        Ok((name.extract()?, from_bytes(bytes.cast_into::<PyBytes>()?.as_bytes())))
    };
    let arrays: Arrays = given.iter().map(array).collect::<PyResult<_>>()?;
    let answer = match serde_json::from_str::<Request>(&request) {
        Err(error) => Err(error.into()),
        Ok(request) if request.oracles.is_empty() => {
            interruptibly(py, move |cancel| request.run(arrays, None, cancel))?
        }
        // Python's oracles stay on the caller's thread, where they see its signals and its thread-local state.
        Ok(request) => py
            .detach(|| catch_unwind(AssertUnwindSafe(|| request.run(arrays, Some(&ask), Cancel::default()))))
            .map_err(|payload| *payload.downcast::<PyErr>().unwrap_or_else(|other| resume_unwind(other)))?,
    };
    let (json, arrays) =
        answer.map_or_else(|error| (Err(error), Default::default()), |(json, arrays)| (Ok(json), arrays));
    let [x, trace] = arrays.map(|numbers| PyBytes::new(py, &to_bytes(&numbers)));
    Ok((reply(json), x, trace).into_pyobject(py)?.into_any().unbind())
}

impl Request {
    fn dataset(&self, arrays: &mut Arrays) -> Result<Option<Dataset>, Refusal> {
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

    fn oracles<'a>(&self, ask: &'a Py<PyAny>) -> Oracles<'a> {
        let (constant, mut constants) = (|name: &str| self.constants.get(name).copied(), Constants::default());
        (constants.smoothness, constants.cocoercivity) = (constant("L"), constant("beta"));
        (constants.strong_convexity, constants.lipschitz) = (constant("mu").unwrap_or(0.0), constant("M"));
        constants.is_quadratic = self.quadratic;
        let set = ProxKind::Indicator(constant("D").unwrap_or(f64::INFINITY));
        let kind = if self.constraint { set } else { ProxKind::General };
        Oracles { ask, constants, kind, has_resolvent: self.has("resolvent") }
    }

    fn has(&self, oracle: &str) -> bool {
        self.oracles.iter().any(|name| name == oracle)
    }

    fn run(&self, mut arrays: Arrays, ask: Option<&Py<PyAny>>, cancel: Cancel) -> Result<Answer, Refusal> {
        let plan = match &self.name {
            Some(name) => Plan::load(name)?,
            None => compile(&self.method)?.into(),
        };
        let plan = self.set.iter().fold(plan, |plan, (name, value)| plan.set(name, *value));
        let (oracles, start) = (ask.map(|ask| self.oracles(ask)), arrays.remove("x0"));
        let (mut notes, mut weights) = (Vec::new(), Vec::new());
        let mut problem = match (&self.problem, oracles, start) {
            (Some(kind), _, start) => {
                let (mut recipe, data) = (Recipe::new(kind.parse()?), self.dataset(&mut arrays)?);
                (recipe.lambda, recipe.ridge, recipe.shape) = (self.lambda, self.ridge, self.shape);
                (recipe.seed, recipe.horizon, recipe.size) =
                    (self.seed, self.horizon, self.size.filter(|_| data.is_none()));
                recipe.bounds = arrays.get("box").and_then(|ends| Some((*ends.first()?, *ends.last()?)));
                notes.extend(data.iter().flat_map(|data| data.notes.clone()));
                let instance = recipe.build(data)?;
                weights = instance.weights;
                start.into_iter().try_fold(instance.problem, Problem::with_start)?
            }
            (None, Some(oracles), Some(start)) if self.has("operator") => Problem::zero_of(oracles, start),
            (None, Some(oracles), Some(start)) => Problem::minimize(oracles, start),
            _ => return Err("there is no problem to run on".into()),
        };
        if let Some(oracles) = oracles.filter(|_| self.has("prox")) {
            if problem.penalty().is_some() {
                return Err("this problem has a penalty of its own, so it takes no prox".into());
            }
            problem = problem.with_penalty(oracles);
        }
        let mut options = Options::new(self.horizon);
        (options.tolerance, options.trace, options.cancel) = (self.tolerance, self.trace, Some(cancel));
        let run = plan.run(&problem, &options)?;

        let (status, message) = match &run.status {
            Status::Diverged(reason) => ("diverged", Some(reason)),
            Status::Failed(reason) => ("failed", Some(reason)),
            Status::Converged => ("converged", None),
            _ => ("finished", None),
        };
        let (last, constants) = (run.last, problem.constants());
        let json = json!({
            "status": status, "message": message, "iterations": last.iteration, "seconds": last.time.as_secs_f64(),
            "calls": { "gradients": last.calls.gradients, "proxes": last.calls.proxes, "values": last.calls.values },
            "parameters": run.parameters, "weights": weights, "notes": ([notes, run.notes].concat()),
            "L": constants.smoothness, "mu": constants.strong_convexity, "has_objective": last.objective.is_some(),
        });
        let row = |sample: &Sample| [sample.objective.unwrap_or(f64::NAN), sample.residual];
        Ok((json, [run.solution, run.trace.iter().chain([&last]).flat_map(row).collect()]))
    }
}

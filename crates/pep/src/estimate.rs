//! One solve in floating point, with every inequality as it stands and no rounding to a certificate.

use crate::{Face, Floats, MemoryNeed, Model, ModelLayout, Options, Question};
use pepcert_method::{Error, Span};
use pepcert_sdp as sdp;
use std::collections::BTreeMap;

/// A solver's last iterate: a run that is nearly the worst, and weights that nearly prove so. It is no proof.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The measure on the run.
    pub value: f64,
    /// The bound that the multipliers give.
    pub bound: f64,
    /// The solver's relative error. Unless it is small, the other fields say little.
    pub error: f64,
    /// The coordinates of each named vector of the run.
    pub vectors: BTreeMap<String, Vec<f64>>,
    /// Each value of a function, such as `f(x[1])`, and each other scalar that the run decides.
    pub scalars: BTreeMap<String, f64>,
    /// The weight of each inequality that has one.
    pub multipliers: BTreeMap<String, f64>,
}

/// `None` if the solver ends with no run, as it does on an unbounded or an infeasible problem.
pub fn estimate(question: &Question, options: &Options) -> Result<Option<Estimate>, Error> {
    let mut solver = options.solver.clone();
    if let Some(need) = MemoryNeed::of(question, options.engine) {
        solver.memory_limit = Some(need.left_for_work(question.horizon, solver.memory_limit)?);
    }
    let gram = question.gram(&Floats::FINE)?;
    let model = Model::new(&gram, &Face::invariances(&gram), &ModelLayout::default());
    let solution = sdp::solve(&model.problem, options.engine, &solver);
    let solution = solution.map_err(|error| Error::new(Span::NONE, error.to_string()))?;
    let sdp::Iterate { primal, dual, error, .. } = &solution.best;
    if matches!(solution.status, sdp::SolveStatus::Unbounded | sdp::SolveStatus::Infeasible) || !error.is_finite() {
        return Ok(None);
    }
    let Some(coordinates) = model.vectors(primal) else { return Ok(None) };

    // Where the model has a `tau`, the run is the primal point divided by it.
    let mut values = model.scalar_values(primal);
    let tau = values.pop().filter(|&tau| tau > 0.0).unwrap_or(1.0);
    let vector = |at: usize| coordinates.col(at).iter().map(|coordinate| coordinate / tau.sqrt()).collect();
    let vectors = gram.points.iter().map(|(element, at)| (element.to_string(), vector(*at)));
    let scalars = values.iter().enumerate().map(|(at, value)| (gram.scalar_text(at), value / tau));
    let multipliers = model.multipliers(dual).into_iter().map(|(row, weight)| (gram.row_text(row), weight));
    Ok(Some(Estimate {
        value: model.value(primal),
        bound: model.bound(dual),
        error: *error,
        vectors: vectors.collect(),
        scalars: scalars.collect(),
        multipliers: multipliers.collect(),
    }))
}

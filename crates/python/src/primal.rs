//! A floating-point worst case with its multipliers, which PEPit wants whether or not anything is certified.

use crate::{Cancel, Refusal};
use pepcert_fixed::unroll::Settings;
use pepcert_method::Program;
use pepcert_pep::{Face, Floats, Model, ModelLayout, Question};
use pepcert_sdp as sdp;
use serde_json::{Map, Value, json};
use std::time::{Duration, Instant};

/// Solves for the last measure of a program that does not mention N, with every row as it stands.
pub fn solve(program: &Program, time: Option<Duration>, cancel: Cancel) -> Result<Value, Refusal> {
    let measure = program.measures.last().ok_or("there is no measure")?;
    let question = Question { program, horizon: 0, measure, settings: &Settings::new() };
    let gram = question.gram(&Floats::FINE).map_err(|error| pepcert_catalogue::render(&program.sources, &error))?;
    let model = Model::new(&gram, &Face::invariances(&gram), &ModelLayout::default());
    let mut settings = sdp::SolveSettings::default();
    (settings.deadline, settings.cancel) = (time.and_then(|limit| Instant::now().checked_add(limit)), Some(cancel));
    let solution = sdp::solve(&model.problem, sdp::Engine::Auto, &settings)?;
    let sdp::Iterate { primal, dual, error, .. } = &solution.best;
    let has_point =
        !matches!(solution.status, sdp::SolveStatus::Unbounded | sdp::SolveStatus::Infeasible) && error.is_finite();
    let Some(vectors) = has_point.then(|| model.vectors(primal)).flatten() else { return Ok(json!({})) };

    let points = gram.points.iter().map(|(element, at)| (element.to_string(), json!(vectors.col(*at))));
    let scalars = (0..gram.scalars.len())
        .map(|at| gram.scalar_text(at))
        .zip(model.scalar_values(primal).into_iter().map(Value::from));
    let multipliers = model.multipliers(dual).into_iter().map(|(row, value)| (gram.row_text(row), value.into()));
    Ok(json!({
        "value": model.value(primal), "bound": model.bound(dual), "error": error,
        "vectors": Map::from_iter(points), "scalars": Map::from_iter(scalars), "multipliers": Map::from_iter(multipliers),
    }))
}

//! An instance for people: every named point, gradient and value, in as few coordinates as it needs.

use super::interpolant::Interpolant;
use super::replay::{Draft, DraftMember, Map, Replay};
use super::tape::{Tape, TapedMember, float};
use pepcert_algebra::parse_rational;
use pepcert_fixed::instance::{Answer, Formula, Instance, MemberEvidence};
use pepcert_numerics::tolerance;
use pepcert_sdp::dense::{Matrix, axpy, dot, matmul, symmetric_eigen, symmetric_product};
use serde::Serialize;
use std::collections::HashMap;

/// A method's run on an instance, rounded.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Example {
    /// The number of coordinates shown.
    pub dimension: usize,
    /// The largest coordinate that is left out, relative to the longest vector of its kind; 0 if none is.
    pub omitted: f64,
    /// The vectors that the method names, in the order in which it makes them.
    pub points: Vec<NamedPoint>,
    /// The functions and operators.
    pub members: Vec<Table>,
}

/// A vector that the method names.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NamedPoint {
    /// Such as `x[3]`.
    pub name: String,
    /// Its coordinates.
    pub point: Vec<f64>,
}

/// What one function or operator answers.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Table {
    /// Its name in the method.
    pub name: String,
    /// Whether it is an operator.
    pub operator: bool,
    /// A formula for it, with exact coefficients, if there is one.
    pub formula: Option<String>,
    /// Each point at which the method asks.
    pub samples: Vec<Reading>,
    #[serde(skip)]
    graph: Extension,
}

/// One answer.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Reading {
    /// The name of the point, if it has one.
    pub at: Option<String>,
    /// Its coordinates.
    pub point: Vec<f64>,
    /// The gradient, or the operator's value.
    pub gradient: Vec<f64>,
    /// `None` for an operator.
    pub value: Option<f64>,
}

#[derive(Clone, Debug)]
enum Extension {
    Formula(Map<f64>),
    Interpolant(Interpolant),
    None,
}

impl Table {
    /// The value, at any point, of a function that gives these answers; `None` for an operator or an indicator.
    pub fn value(&self, x: &[f64]) -> Option<f64> {
        match &self.graph {
            Extension::Formula(map) => Some(map.answer(x, &mut x.to_vec())),
            Extension::Interpolant(interpolant) => Some(interpolant.value(x)),
            Extension::None => None,
        }
    }
}

fn number(text: &str) -> f64 {
    text.parse().unwrap_or_else(|_| parse_rational(text).map_or(f64::NAN, |exact| float(&exact)))
}

/// `None` if the instance belongs to another method.
fn draft(tape: &Tape, instance: &Instance) -> Option<Draft> {
    let vector = |texts: &[String]| (0..instance.dimension).map(|i| texts.get(i).map_or(0.0, |t| number(t))).collect();
    let answer = |answer: &Answer| (vector(&answer.gradient), answer.value.as_deref().map_or(0.0, number));
    let oracle = |member: &TapedMember| match instance.members.get(&member.name)? {
        MemberEvidence::Answers(all) => {
            (all.len() == member.samples.len()).then(|| DraftMember::Answers(all.iter().map(answer).collect()))
        }
        MemberEvidence::Formula(Formula { slope, turn, limit, softness }) => {
            let [slope, turn, limit, softness] = [slope, turn, limit, softness].map(|text| number(text));
            Some(DraftMember::Formula(Map { slope, turn, limit, softness }))
        }
    };
    let members = tape.members.iter().map(|(id, member)| Some((*id, oracle(member)?))).collect::<Option<_>>()?;
    let points = instance.points.iter().map(|(name, texts)| (name.clone(), vector(texts))).collect();
    Some(Draft { dimension: instance.dimension, points, members })
}

fn describe(Formula { slope, turn, limit, softness }: &Formula, member: &TapedMember) -> String {
    let times = |factor: &str, text: &str| match factor {
        "0" => None,
        "1" => Some(text.to_string()),
        _ => Some(format!("{factor} * {text}")),
    };
    let steepness = parse_rational(softness).filter(|_| softness != "0").map(|softness| softness.recip().to_string());
    let inner = steepness.and_then(|steepness| times(&steepness, "x"));
    let bend =
        inner.map_or(times(limit, "sign(x)"), |x| (limit != "0").then(|| format!("clamp({x}, -{limit}, {limit})")));
    let terms: Vec<_> = [times(slope, "x"), times(turn, "(-x2, x1)"), bend].into_iter().flatten().collect();
    let left = if member.class.operator { format!("{}(x)", member.name) } else { format!("grad({}, x)", member.name) };
    format!("{left} = {}", if terms.is_empty() { "0".into() } else { terms.join(" + ") })
}

/// Turns the run so that its main directions come first, drops the faint ones, and returns the largest part dropped.
fn compress(tape: &Tape, run: &mut Replay) -> f64 {
    let places = tape.samples.iter().map(|sample| sample.point).chain(tape.assigned.iter().map(|named| named.1));
    let gradients =
        tape.members.values().map(|member| member.samples.iter().map(|&s| tape.samples[s].gradient).collect());
    let kinds: Vec<Vec<usize>> = std::iter::once(places.collect()).chain(gradients).collect();
    let longest =
        |kind: &Vec<usize>| kind.iter().map(|&at| dot(run.vectors.col(at), run.vectors.col(at))).fold(0.0, f64::max);
    let mut lengths: Vec<f64> = kinds.iter().map(|kind| longest(kind).sqrt()).collect();
    // The gradients of a term that plays no part are rounding noise, and count for as little as they are.
    let steepest = lengths[1..].iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    lengths[1..].fill(steepest);
    let columns: Vec<(usize, f64)> =
        kinds.iter().zip(lengths).flat_map(|(kind, length)| kind.iter().map(move |&at| (at, length))).collect();
    let mut scaled = Matrix::zeros(run.vectors.rows(), columns.len());
    for (j, &(at, length)) in columns.iter().enumerate().filter(|(_, column)| column.1 > 0.0) {
        axpy(scaled.col_mut(j), length.recip(), run.vectors.col(at));
    }
    let Some(eigen) = symmetric_eigen(&symmetric_product(scaled.view(), scaled.t())) else { return 0.0 };
    let along = matmul(scaled.t(), eigen.vectors.view());
    let peak = |axis: usize| along.col(axis).iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
    let main = along.cols() - 1;
    let (kept, dropped): (Vec<_>, Vec<_>) =
        (0..=main).rev().partition(|&axis| axis == main || peak(axis).abs() > tolerance::FAINT_DIRECTION);
    let axes = Matrix::from_fn(scaled.rows(), kept.len(), |i, j| peak(kept[j]).signum() * eigen.vectors[(i, kept[j])]);
    run.vectors = matmul(axes.t(), run.vectors.view());
    dropped.into_iter().map(|axis| peak(axis).abs()).fold(0.0, f64::max)
}

impl Example {
    pub(super) fn new(tape: &Tape, instance: &Instance) -> Option<Example> {
        let draft = draft(tape, instance)?;
        let mut run = draft.replay(tape)?;
        let has_formula = instance.members.values().any(|member| matches!(member, MemberEvidence::Formula(_)));
        let omitted = if has_formula { 0.0 } else { compress(tape, &mut run) };
        let vector = |at: usize| run.vectors.col(at).to_vec();
        let names: HashMap<usize, String> =
            tape.assigned.iter().rev().map(|(name, at)| (*at, name.to_string())).collect();
        let table = |(id, member): (&usize, &TapedMember)| {
            let reading = |&sample: &usize| Reading {
                at: names.get(&tape.samples[sample].point).cloned(),
                point: vector(tape.samples[sample].point),
                gradient: vector(tape.samples[sample].gradient),
                value: (!member.class.operator).then_some(run.values[sample]),
            };
            let samples: Vec<Reading> = member.samples.iter().map(reading).collect();
            let data =
                samples.iter().map(|sample| (&sample.point[..], &sample.gradient[..], sample.value.unwrap_or(0.0)));
            let graph = match &draft.members[id] {
                _ if member.class.operator || member.class.indicator => Extension::None,
                DraftMember::Formula(map) => Extension::Formula(*map),
                DraftMember::Answers(_) => Extension::Interpolant(Interpolant::new(member, data)),
            };
            let formula = match &instance.members[&member.name] {
                MemberEvidence::Formula(formula) => Some(describe(formula, member)),
                MemberEvidence::Answers(_) => None,
            };
            Table { name: member.name.clone(), operator: member.class.operator, formula, samples, graph }
        };
        let points = tape.assigned.iter().map(|(name, at)| NamedPoint { name: name.to_string(), point: vector(*at) });
        let members = tape.members.iter().map(table).collect();
        Some(Example { dimension: run.vectors.rows(), omitted, points: points.collect(), members })
    }
}

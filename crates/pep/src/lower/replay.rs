//! Replays a tape on concrete members, in floating point.

use super::tape::{Quantity, Tape, VectorOrigin};
use pepcert_algebra::{Rational, watch};
use pepcert_fixed::instance::Formula;
use pepcert_method::OracleId;
use pepcert_sdp::dense::{Matrix, axpy, dot};
use std::collections::BTreeMap;

/// The fields of the checker's `Formula`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Map<T> {
    pub slope: T,
    pub turn: T,
    pub limit: T,
    pub softness: T,
}

impl Map<Rational> {
    pub fn formula(&self) -> Formula {
        let [slope, turn, limit, softness] =
            [&self.slope, &self.turn, &self.limit, &self.softness].map(Rational::to_string);
        Formula { slope, turn, limit, softness }
    }
}

impl Map<f64> {
    fn clamped(&self, x: f64, softness: f64) -> f64 {
        if x == 0.0 { 0.0 } else { (x / softness).clamp(-self.limit, self.limit) }
    }

    /// Writes the gradient at `x` and returns the value; `bend` gives the last term of each coordinate.
    fn answer_with(&self, x: &[f64], bend: impl Fn(usize) -> f64, gradient: &mut [f64]) -> f64 {
        let mut value = 0.0;
        for (i, entry) in gradient.iter_mut().enumerate() {
            let q = bend(i);
            let turned = if x.len() == 2 { [-x[1], x[0]][i] } else { 0.0 };
            *entry = self.slope * x[i] + self.turn * turned + q;
            value += 0.5 * (self.slope * x[i] * x[i] - self.softness * q * q) + q * x[i];
        }
        value
    }

    pub fn answer(&self, x: &[f64], gradient: &mut [f64]) -> f64 {
        self.answer_with(x, |i| self.clamped(x[i], self.softness), gradient)
    }

    fn proximal(&self, step: f64, x: &[f64], point: &mut [f64], gradient: &mut [f64]) -> f64 {
        let c = 1.0 + step * self.slope;
        let s = step * self.turn;
        let bend = |i: usize| self.clamped(x[i], self.softness * c + step);
        let rest = |i: usize| x[i] - step * bend(i);
        for (i, entry) in point.iter_mut().enumerate() {
            let turned = if x.len() == 2 { [-rest(1), rest(0)][i] } else { 0.0 };
            *entry = (c * rest(i) - s * turned) / (c * c + s * s);
        }
        self.answer_with(point, bend, gradient)
    }
}

#[derive(Clone)]
pub(super) enum DraftMember {
    Formula(Map<f64>),
    /// Gradients and values, in the order of the member's samples.
    Answers(Vec<(Vec<f64>, f64)>),
}

/// An instance in floating point. A point that is not listed is the origin.
#[derive(Clone)]
pub(super) struct Draft {
    pub dimension: usize,
    pub points: BTreeMap<String, Vec<f64>>,
    pub members: BTreeMap<OracleId, DraftMember>,
}

/// All that a run computes.
pub(super) struct Replay {
    /// One column for each vector of the tape.
    pub vectors: Matrix,
    /// One for each sample.
    pub values: Vec<f64>,
    pub quantities: Vec<f64>,
}

impl Replay {
    pub fn measure(&self, tape: &Tape) -> f64 {
        match tape.per.map(|per| self.quantities[per]) {
            Some(unit) if unit <= 0.0 => f64::NAN,
            unit => self.quantities[tape.objective] / unit.unwrap_or(1.0),
        }
    }
}

impl Draft {
    /// `None` if a formula is a term in the proximal map of a sum.
    pub fn replay(&self, tape: &Tape) -> Option<Replay> {
        let size = self.dimension;
        watch::tick((20 + size) * (tape.vectors.len() + tape.quantities.len()));
        let mut vectors = Matrix::zeros(size, tape.vectors.len());
        let mut values = vec![0.0; tape.samples.len()];
        let oracle = |sample: usize| &self.members[&tape.samples[sample].member];
        for (at, step) in tape.vectors.iter().enumerate() {
            let (earlier, later) = vectors.data_mut().split_at_mut(at * size);
            let (vector, later) = later.split_at_mut(size);
            let known = |at: usize| &earlier[at * size..][..size];
            match step {
                VectorOrigin::Given { name, .. } => {
                    self.points.get(name).into_iter().for_each(|x| axpy(vector, 1.0, x))
                }
                VectorOrigin::Combination(terms) => {
                    terms.iter().for_each(|&(factor, at)| axpy(vector, factor, known(at)))
                }
                VectorOrigin::Gradient(sample) => match (oracle(*sample), &tape.samples[*sample]) {
                    (DraftMember::Answers(answers), own) => {
                        vector.copy_from_slice(&answers[own.rank].0);
                        values[*sample] = answers[own.rank].1;
                    }
                    (_, own) if is_proximal_step_of(&tape.vectors[own.point], *sample) => {}
                    (DraftMember::Formula(map), own) => {
                        let turn = if own.is_transposed { -map.turn } else { map.turn };
                        values[*sample] = Map { turn, ..*map }.answer(known(own.point), vector);
                    }
                },
                VectorOrigin::Proximal { samples, step, input } => {
                    vector.copy_from_slice(known(*input));
                    for &sample in samples {
                        match oracle(sample) {
                            DraftMember::Answers(answers) => axpy(vector, -step, &answers[tape.samples[sample].rank].0),
                            DraftMember::Formula(_) if samples.len() > 1 => return None,
                            DraftMember::Formula(map) => {
                                values[sample] = map.proximal(*step, known(*input), vector, &mut later[..size]);
                            }
                        }
                    }
                }
            }
        }
        let mut quantities: Vec<f64> = Vec::with_capacity(tape.quantities.len());
        for quantity in &tape.quantities {
            quantities.push(match quantity {
                Quantity::Value(sample) => values[*sample],
                Quantity::Inner(u, v) => dot(vectors.col(*u), vectors.col(*v)),
                Quantity::Total(constant, terms) => {
                    terms.iter().fold(*constant, |sum, &(c, at)| sum + c * quantities[at])
                }
                Quantity::Least(all) => all.iter().map(|&at| quantities[at]).reduce(f64::min).unwrap_or(f64::INFINITY),
            });
        }
        Some(Replay { vectors, values, quantities })
    }
}

/// Whether a proximal step made this vector, with `sample` as its first.
fn is_proximal_step_of(origin: &VectorOrigin, sample: usize) -> bool {
    matches!(origin, VectorOrigin::Proximal { samples, .. } if samples[0] == sample)
}

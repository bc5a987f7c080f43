//! A proof of exactly the worst case, where that is a simple fraction.
//!
//! At the optimum `S` vanishes along the worst cases, and only the rows that they meet with equality have multipliers.
//! If the worst cases span a rational subspace, these are linear equations that rational multipliers can meet.

use super::round::{NullVector, Rounded, Rounder, Target};
use crate::exact::Exact;
use crate::{Basis, Face, Model};
use num_traits::Zero;
use pepcert_algebra::integer;
use pepcert_fixed::Real;
use pepcert_fixed::gram::VectorNode;
use pepcert_numerics::fractions::simple_fraction;
use pepcert_numerics::tolerance;
use pepcert_sdp::dense::{dot, matmul, symmetric_eigen};
use pepcert_sdp::{Iterate, Sense};

/// Exact elimination is slow past this many equations.
const MOST_EQUATIONS: usize = 400;

const MOST_IRRATIONAL_DIMENSION: usize = 3;

/// Reduced row echelon form with complete pivoting: each vector's pivot.
fn echelon(vectors: &mut [Vec<f64>]) -> Option<Vec<usize>> {
    let mut pivots = Vec::new();
    for at in 0..vectors.len() {
        let largest = vectors[at].iter().fold(0.0, |top, entry| entry.abs().max(top));
        let pivot = vectors[at].iter().position(|entry| entry.abs() > 0.5 * largest)?;
        let own: Vec<f64> = vectors[at].iter().map(|entry| entry / vectors[at][pivot]).collect();
        for other in vectors.iter_mut() {
            let factor = other[pivot];
            other.iter_mut().zip(&own).for_each(|(entry, part)| *entry -= factor * part);
        }
        vectors[at] = own;
        pivots.push(pivot);
    }
    Some(pivots)
}

/// The span of some vectors of the model's space, as null vectors with simple fractions in the natural units.
pub(super) fn rational_span(
    exact: &Exact,
    face: &Face,
    model: &Model,
    span: &[&[f64]],
    tolerance: f64,
) -> Option<Vec<NullVector>> {
    let natural = Basis::natural(&exact.floats, face);
    let axes: Vec<(usize, f64)> =
        exact.floats.vectors.free().into_iter().filter_map(|at| Some((at, natural.vectors[at].first()?.1))).collect();
    let entry = |vector: &[f64], &(at, length): &(usize, f64)| {
        model.basis.vectors[at].iter().map(|&(axis, entry)| entry * vector[axis]).sum::<f64>() / length
    };
    let mut vectors: Vec<Vec<f64>> =
        span.iter().map(|vector| axes.iter().map(|axis| entry(vector, axis)).collect()).collect();
    let pivots = echelon(&mut vectors)?;
    let null = |(vector, &pivot): (&Vec<f64>, &usize)| {
        let mut entries = Vec::new();
        for (axis, &entry) in vector.iter().enumerate().filter(|at| at.0 != pivot && at.1.abs() > tolerance) {
            let ratio = axes[axis].1 / axes[pivot].1;
            let weight = match simple_fraction(ratio, tolerance::SIMPLE_UNIT * ratio)
                .filter(|unit| unit.numer().bits() + unit.denom().bits() < 32)
            {
                Some(unit) => simple_fraction(entry, tolerance)? * unit,
                None => simple_fraction(entry * ratio, tolerance * ratio)?,
            };
            entries.extend((!weight.is_zero()).then(|| (axes[axis].0, Real::Exact(weight))));
        }
        Some(NullVector::new(exact, axes[pivot].0, entries))
    };
    vectors.iter().zip(&pivots).map(null).collect()
}

pub(super) fn exactly(exact: &Exact, face: &Face, model: &Model, iterate: &Iterate) -> Option<Rounded> {
    let Iterate { primal, dual, .. } = iterate;
    let bound = model.bound(&iterate.dual);
    let fraction = if dual.bound.abs() < tolerance::ZERO_BOUND {
        integer(0)
    } else {
        simple_fraction(bound, tolerance::SIMPLE_BOUND * bound.abs())?
    };
    let size = model.basis.dimension;
    let is_irrational = |node: &VectorNode<Real>| match node {
        VectorNode::Sum(terms) => terms.iter().any(|term| matches!(term.1, Real::Enclosed(..))),
        VectorNode::Free => false,
    };
    if size > MOST_IRRATIONAL_DIMENSION && exact.gram.vectors.0.iter().any(is_irrational) {
        return None;
    }
    if size > MOST_EQUATIONS / 4 || !model.spectra.is_empty() {
        return None;
    }
    let eigen = symmetric_eigen(&primal.gram)?;
    let costs = matmul(dual.slack.view(), eigen.vectors.view());
    let is_worst = |&at: &usize| eigen.values[at] > dot(costs.col(at), eigen.vectors.col(at));
    let span: Vec<&[f64]> = (0..size).rev().filter(is_worst).map(|at| eigen.vectors.col(at)).collect();
    if span.len() * (2 * size + 1 - span.len()) / 2 > MOST_EQUATIONS {
        return None;
    }

    let mut active = dual.clone();
    for ((multiplier, slack), row) in
        active.multipliers.iter_mut().zip(model.problem.row_values(primal)).zip(&model.problem.rows)
    {
        if row.sense == Sense::NonNegative && *multiplier < slack {
            *multiplier = 0.0;
        }
    }
    tolerance::WORST_CASE_SPAN.into_iter().find_map(|tolerance| {
        let worst_cases = rational_span(exact, face, model, &span, tolerance)?;
        let nulls = [NullVector::of_face(exact, face)?, worst_cases].concat();
        let rounder = Rounder { exact, model, nulls, digits: 9 };
        rounder.round(&active, Target::Implied).filter(|rounded| rounded.value == fraction)
    })
}

//! An accepted proof of an upper end as the checker has read it, for explanations. No verdict depends on it.

use super::FactorRow;
use crate::gram::{Combination, Gram, Row};
use crate::{Real, Reals};

pub struct BoundTrace<'e> {
    pub reals: Reals,
    pub gram: Gram<Real>,
    pub proof: CheckedProof<'e>,
}

pub enum CheckedProof<'e> {
    Sum(CheckedSum<'e>),
    /// For each part of a `min`: its row, and the proof for the case in which that row is zero.
    Cases(Vec<(Row, CheckedProof<'e>)>),
}

pub struct CheckedSum<'e> {
    pub terms: Vec<WeightedRow<'e>>,
    /// Each spectral inequality: a position in `Gram::members`, and weights on the samples of that member.
    pub spectra: Vec<(usize, Combination<Real>)>,
    /// What is left of the goal beside the semidefinite form.
    pub constant: Real,
    /// Each null vector: its pivot, and its weights on other free vectors.
    pub nulls: Vec<(usize, Combination<Real>)>,
    /// The free vectors that are no pivot. Each has one row of the factor.
    pub axes: Vec<usize>,
    pub factor: &'e [FactorRow],
}

/// A multiple of a row.
#[derive(Clone, Copy)]
pub struct WeightedRow<'e> {
    pub row: Row,
    /// As it is stored.
    pub multiplier: &'e str,
    /// Whether the row is zero, always or in the case at hand.
    pub is_equality: bool,
}

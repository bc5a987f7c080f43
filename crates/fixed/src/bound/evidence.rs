//! The stored form of a bound. `docs/certificates-fixed.md` specifies it.

use crate::gram::Repeats;
use crate::instance::Instance;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Numbers by name. A number is a fraction, a decimal, or a scalar expression of the method such as `1/theta[3]`.
pub type Numbers = BTreeMap<String, String>;

/// One or both ends of an enclosure of a measure.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bound {
    pub horizon: u32,
    pub measure: String,
    /// Parameters and tunables that do not have their written values.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub settings: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upper: Option<Upper>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lower: Option<Lower>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lower {
    pub value: String,
    pub instance: Instance,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Upper {
    pub value: String,
    /// The binary places of the enclosures.
    pub bits: u64,
    #[serde(default, skip_serializing_if = "Repeats::is_relaxed")]
    pub repeats: Repeats,
    pub proof: BoundProof,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum BoundProof {
    Sum(Sum),
    /// One proof for each part of the `min` of this name, in which that part is the least.
    Cases {
        of: String,
        proofs: Vec<BoundProof>,
    },
}

/// The goal less these rows is a nonnegative constant plus a positive semidefinite form `S` in the free vectors.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sum {
    pub multipliers: Numbers,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub spectra: Vec<Spectrum>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub null: Vec<Null>,
    /// One row for each free vector that is no pivot, in order.
    pub factor: Vec<FactorRow>,
}

/// The spectral inequality of a quadratic function or a linear operator, at a combination of its points.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Spectrum {
    pub function: String,
    pub weights: Numbers,
}

/// A `d` with `S d = 0`. It is 1 at its pivot, and 0 at the pivots before it and wherever it has no weight.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Null {
    pub pivot: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub weights: Numbers,
}

/// A row of the `R` for which `2^(shift_i + shift_j) S_ij - (R R^T)_ij` is diagonally dominant.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FactorRow {
    pub vector: String,
    pub shift: i32,
    /// Integers with spaces between them; those left off the end are zero.
    pub entries: String,
}

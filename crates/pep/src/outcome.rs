//! What is known of a worst case.

use crate::accepted::Enclosure;
use crate::lower::Example;
use num_traits::Signed;
use pepcert_algebra::{Rational, integer};
use pepcert_check::{Certificate, Verified};
use pepcert_sdp::Engine;

/// The ends are apart if they differ by more than one part in so many.
const PARTS: i32 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundStatus {
    /// The checker has accepted the upper end.
    Certified,
    /// The solver has a value, which is no proof.
    Numeric,
    Unbounded,
    Infeasible,
    Unknown,
}

/// What a search can say by itself. It counts only where there is no upper end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Diagnosis {
    Numeric,
    Unbounded,
    Infeasible,
    /// The solver has found no finite bound, but the worst case may be finite all the same.
    NoFiniteBound,
    #[default]
    Unknown,
}

/// A row of the proof.
#[derive(Clone, Debug)]
pub struct Multiplier {
    pub name: String,
    pub value: f64,
    /// As the certificate has it.
    pub exact: String,
}

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub(crate) enclosure: Enclosure,
    pub(crate) finding: Diagnosis,
    /// The best estimate of the worst case.
    pub value: Option<f64>,
    /// Holds the ends that were accepted.
    pub certificate: Option<Certificate>,
    /// Why the status is not `Certified`.
    pub reason: Option<String>,
    /// For `Infeasible`, the hypotheses that cannot all hold.
    pub conflict: Vec<String>,
    /// What else the reader must know, such as why the bound may not be tight.
    pub notes: Vec<String>,
    /// With several cases, those of the worst.
    pub multipliers: Vec<Multiplier>,
    pub engine: Option<Engine>,
    /// The run behind the lower end, if it was asked for.
    pub example: Option<Example>,
    /// The time or the memory ran out, or the search was interrupted, before the two ends met.
    pub is_cut_short: bool,
}

impl Outcome {
    /// Whether the status is `Unknown` because the inequalities gave the solver no finite bound.
    pub fn has_no_finite_bound(&self) -> bool {
        self.upper().is_none() && self.finding == Diagnosis::NoFiniteBound
    }

    pub(crate) fn uncertified(finding: Diagnosis, reason: impl Into<String>) -> Outcome {
        Outcome { finding, reason: Some(reason.into()), ..Outcome::default() }
    }

    pub fn status(&self) -> BoundStatus {
        match (self.upper(), self.finding) {
            (Some(_), _) => BoundStatus::Certified,
            (None, Diagnosis::Numeric) => BoundStatus::Numeric,
            (None, Diagnosis::Unbounded) => BoundStatus::Unbounded,
            (None, Diagnosis::Infeasible) => BoundStatus::Infeasible,
            (None, Diagnosis::NoFiniteBound | Diagnosis::Unknown) => BoundStatus::Unknown,
        }
    }

    /// Each end is here only if the checker has accepted it.
    pub fn upper(&self) -> Option<&Rational> {
        self.enclosure.upper()
    }

    pub fn lower(&self) -> Option<&Rational> {
        self.enclosure.lower()
    }

    /// The checker's word on each end that is here, the upper end's first.
    pub fn verified(&self) -> impl Iterator<Item = &Verified> {
        self.enclosure.verified()
    }

    /// Whether both ends are here, and agree to six digits.
    pub(crate) fn is_tight(&self) -> bool {
        let ends = self.upper().zip(self.lower());
        ends.is_some_and(|(upper, lower)| (upper - lower) * integer(PARTS) <= upper.abs())
    }
}

//! Statements on indices: each integer point of a region lies in one of some parts.
//!
//! With no parts this says that the region is empty, and with one that the region implies that part's constraints.

use num_traits::Signed;
use pepcert_algebra::{Affine, BigInt, Region, budget};

/// Why no point of a region is outside all the parts.
#[derive(Clone, Debug)]
pub enum Cover {
    /// The last cut is a negative constant, so the region has no point.
    Empty(Vec<Cut>),
    /// A point outside this part fails a first constraint of it. There is a cover for each, whose region has two
    /// kinds of further rows: the negation of that constraint, and then the constraints before it.
    Outside { part: usize, covers: Vec<Cover> },
}

/// A sum of rows with nonnegative multipliers, divided by the gcd of its coefficients and rounded down.
pub type Cut = Vec<(NonnegativeForm, BigInt)>;

/// A form that is at least zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NonnegativeForm {
    Given(usize),
    Cut(usize),
}

pub fn is_covered(region: &Region, parts: &[Region], cover: &Cover) -> bool {
    match cover {
        Cover::Empty(cuts) => {
            last_cut(region, cuts).is_some_and(|last| last.as_constant().is_some_and(Signed::is_negative))
        }
        Cover::Outside { part, covers } => {
            let Some(Region(forms)) = parts.get(*part) else { return false };
            let holds_at = |at: usize| {
                let piece = region.and([forms[at].complement()].into_iter().chain(forms[..at].iter().cloned()));
                is_covered(&piece, parts, &covers[at])
            };
            covers.len() == forms.len() && (0..forms.len()).all(holds_at)
        }
    }
}

fn last_cut(region: &Region, cuts: &[Cut]) -> Option<Affine> {
    let mut derived: Vec<Affine> = Vec::new();
    for cut in cuts {
        let mut sum = Affine::default();
        for (row, multiplier) in cut {
            budget::charge(100);
            let form = match *row {
                NonnegativeForm::Given(at) => region.0.get(at)?,
                NonnegativeForm::Cut(at) => derived.get(at)?,
            };
            if multiplier.is_negative() {
                return None;
            }
            sum = sum + form.scaled(multiplier);
        }
        derived.push(sum.tightened());
    }
    derived.pop()
}

//! Meets linear equations exactly, by changing as few of the unknowns as the equations need.

use pepcert_algebra::{Signs, integer};
use pepcert_fixed::gram::{Combination, merged};
use pepcert_fixed::{Real, Reals};
use pepcert_numerics::elimination::{Field, SparseVector, cancelling_weights};

/// Elimination gives up after this many irrational entries: showing that they cancel gets slow.
const MOST_IRRATIONAL: usize = 2000;

struct RealField<'a>(&'a Reals);

impl Field for RealField<'_> {
    type Number = Real;

    fn zero(&self) -> Real {
        Real::Exact(integer(0))
    }
    fn add(&self, a: &Real, b: &Real) -> Real {
        self.0.add(a, b)
    }
    fn mul(&self, a: &Real, b: &Real) -> Real {
        self.0.mul(a, b)
    }
    fn negate(&self, a: &Real) -> Real {
        self.0.negate(a)
    }
    fn inverse(&self, a: &Real) -> Option<Real> {
        self.0.inverse(a)
    }
    fn is_zero(&self, a: &Real) -> Option<bool> {
        match self.0.signs(a) {
            Signs::ANY => None,
            signs => Some(signs == Signs::ZERO),
        }
    }
}

/// Changes `values` so that `fixed + sum(values[k] * columns[k])` is zero. Earlier unknowns are changed first.
pub(super) fn balance(
    reals: &Reals,
    fixed: &Combination<Real>,
    columns: &[Combination<Real>],
    values: &mut [Real],
) -> Option<()> {
    let sparse = |terms: Combination<Real>| SparseVector::from_iter(merged(reals, terms));
    let terms = columns
        .iter()
        .zip(&*values)
        .flat_map(|(column, value)| column.iter().map(move |(at, entry)| (*at, reals.mul(value, entry))));
    let residual = sparse(terms.chain(fixed.iter().cloned()).collect());
    let mut irrational = 0;
    let is_affordable = |column: &SparseVector<usize, Real>| {
        irrational += column.values().filter(|entry| matches!(entry, Real::Enclosed(..))).count();
        irrational <= MOST_IRRATIONAL
    };
    let changes = cancelling_weights(&RealField(reals), residual, columns.iter().cloned().map(sparse), is_affordable)?;
    for (unknown, change) in changes {
        values[unknown] = reals.add(&values[unknown], &change);
    }
    Some(())
}

//! A matrix is positive semidefinite if it is `R R^T` plus a matrix whose diagonal dominates its rows.

use super::{FactorRow, MAX_BITS, fault};
use crate::Balls;
use num_traits::{Signed, ToPrimitive};
use pepcert_algebra::{BigInt, MAX_DIGITS, budget};
use pepcert_method::Error;

/// A row of `R`, also in machine integers if they hold it.
struct IntegerRow {
    long: Vec<BigInt>,
    short: Option<Vec<i64>>,
}

impl FactorRow {
    /// The entries, if they are integers and the shift is within range.
    pub fn integers(&self) -> Result<Vec<BigInt>, Error> {
        let entry = |text: &str| {
            budget::keep(100 + text.len());
            budget::charge_product(4 * text.len() as u64, 4 * text.len() as u64);
            let is_plain = text.bytes().all(|byte| byte == b'-' || byte.is_ascii_digit());
            if is_plain && text.len() <= MAX_DIGITS { text.parse::<BigInt>().ok() } else { None }
        };
        match self.entries.split_ascii_whitespace().map(entry).collect() {
            Some(entries) if u64::from(self.shift.unsigned_abs()) <= MAX_BITS => Ok(entries),
            _ => fault(format!("the factor's row for `{}` is not a shift within range and integers", self.vector)),
        }
    }
}

impl IntegerRow {
    fn new(long: Vec<BigInt>) -> IntegerRow {
        IntegerRow { short: long.iter().map(BigInt::to_i64).collect(), long }
    }

    fn dot(&self, other: &IntegerRow) -> BigInt {
        budget::charge(2 * self.long.len().min(other.long.len()));
        let short = self.short.as_ref().zip(other.short.as_ref()).and_then(|(left, right)| {
            left.iter().zip(right).try_fold(0_i128, |sum, (&a, &b)| sum.checked_add(i128::from(a) * i128::from(b)))
        });
        let long = self.long.iter().zip(&other.long).inspect(|(a, b)| budget::charge_product(a.bits(), b.bits()));
        short.map_or_else(|| long.map(|(a, b)| a * b).sum(), BigInt::from)
    }
}

/// `matrix` is the lower triangle of a symmetric matrix, with `bits` binary places.
pub(super) fn check(matrix: &[Balls], bits: u64, factor: &[FactorRow]) -> Result<(), Error> {
    let rows = factor.iter().map(|row| row.integers().map(IntegerRow::new)).collect::<Result<Vec<_>, _>>()?;
    let mut excess = vec![BigInt::ZERO; rows.len()];
    for (i, j) in (0..rows.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let shift = i64::from(factor[i].shift) + i64::from(factor[j].shift) - bits.cast_signed();
        let floor = |end: BigInt| if shift < 0 { end >> shift.unsigned_abs() } else { end << shift.unsigned_abs() };
        let (entry, product) = (matrix[i].get(j), rows[i].dot(&rows[j]));
        budget::charge(300 + (entry.size() + shift.max(0).unsigned_abs()) as usize / 8);
        let low = floor(entry.low()) - &product;
        if i == j {
            excess[i] += low;
        } else {
            let high = -floor(-entry.high()) - product;
            let size = low.abs().max(high.abs());
            excess[i] -= &size;
            excess[j] -= size;
        }
    }
    match excess.iter().position(BigInt::is_negative) {
        Some(at) => fault(format!("the remainder is not shown to be a sum of squares, at `{}`", factor[at].vector)),
        None => Ok(()),
    }
}

//! The rounded Cholesky factor that shows a matrix to be positive definite.

use num_integer::Roots;
use num_traits::{Signed, ToPrimitive};
use pepcert_algebra::{BigInt, watch};
use pepcert_fixed::Balls;
use pepcert_fixed::bound::FactorRow;

/// Entries of the factor this long multiply and add within 128 bits.
const SHORT: u64 = 56;

/// The factor of `matrix - margin * I`, or the first pivot that fails. No entry is larger than `largest`.
fn cholesky<T: Signed + Roots + Clone>(matrix: &[Vec<T>], margin: T, largest: T) -> Option<Vec<Vec<T>>> {
    let mut factor: Vec<Vec<T>> = Vec::with_capacity(matrix.len());
    let less =
        |entry: &T, a: &[T], b: &[T]| a.iter().zip(b).fold(entry.clone(), |sum, (a, b)| sum - a.clone() * b.clone());
    for entries in matrix {
        watch::tick(10 * entries.len() * entries.len());
        let mut row: Vec<T> = Vec::with_capacity(entries.len());
        for (entry, above) in entries.iter().zip(&factor) {
            row.push(Some(less(entry, &row, above) / above.last()?.clone()).filter(|own| own.abs() <= largest)?);
        }
        let pivot = less(entries.last()?, &row, &row) - margin.clone();
        row.push(pivot.is_positive().then(|| pivot.sqrt())?);
        factor.push(row);
    }
    Some(factor)
}

/// `matrix` is a lower triangle with `bits` binary places; `names` are those of its rows.
pub(super) fn factor(matrix: &[Balls], bits: u64, names: &[String]) -> Option<Vec<FactorRow>> {
    let diagonal: Vec<BigInt> = matrix.iter().enumerate().map(|(at, row)| row.get(at).low()).collect();
    if !diagonal.iter().all(BigInt::is_positive) {
        return None;
    }
    // `allowance` tries a matrix that is larger by the rounding errors: if that fails, more places will not help.
    let attempt = |places: u64, allowance: bool| {
        let shifts: Vec<i64> = diagonal
            .iter()
            .map(|entry| places as i64 - (entry.bits() as i64 - bits as i64 + 1).div_euclid(2))
            .collect();
        let scaled = |value: &BigInt, i: usize, j: usize| match shifts[i] + shifts[j] - bits as i64 {
            shift @ 0.. => value << shift,
            shift => value >> -shift,
        };
        let row = |i: usize| (0..=i).map(|j| scaled(&matrix[i].get(j).middle, i, j)).collect::<Vec<_>>();
        let longest = (0..matrix.len()).max_by_key(|&j| shifts[j]).unwrap_or(0);
        let width = (0..matrix.len()).map(|i| scaled(matrix[i].radius(), i, longest)).max().unwrap_or_default();
        // Each entry of the difference is off by less than one last place times a pivot, and by its enclosure's width.
        let largest = BigInt::from(1) << places;
        let margin = (&largest + width + 4) * matrix.len() * if allowance { -2 } else { 1 };
        let rows: Vec<Vec<BigInt>> = (0..matrix.len()).map(row).collect();
        let entries: Vec<Vec<String>> = if places <= SHORT && matrix.len() < 1 << 13 {
            let short = |entry: &BigInt| entry.to_i128().filter(|entry| entry.unsigned_abs() < 1 << (2 * SHORT + 1));
            let rows = rows.iter().map(|row| row.iter().map(short).collect()).collect::<Option<Vec<Vec<i128>>>>()?;
            texts(cholesky(&rows, short(&margin)?, 2 << places)?)
        } else {
            texts(cholesky(&rows, margin, largest * 2)?)
        };
        let row = |(at, entries): (usize, Vec<String>)| {
            Some(FactorRow { vector: names[at].clone(), shift: shifts[at].to_i32()?, entries: entries.join(" ") })
        };
        entries.into_iter().enumerate().map(row).collect::<Option<Vec<_>>>()
    };
    let short = (matrix.len() <= 100).then(|| attempt(24, false)).flatten();
    short.or_else(|| attempt(SHORT, false)).or_else(|| {
        attempt(SHORT, true)?;
        attempt(112, false).or_else(|| attempt(112, true).and_then(|_| attempt(224, false)))
    })
}

fn texts<T: ToString>(factor: Vec<Vec<T>>) -> Vec<Vec<String>> {
    factor.iter().map(|row| row.iter().map(T::to_string).collect()).collect()
}

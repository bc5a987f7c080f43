//! Whether a small symmetric matrix of intervals is shown to be nonnegative as a quadratic form.

use crate::Interval;
use crate::unroll::{Arithmetic, Enclosures};
use pepcert_algebra::Signs;

pub(super) type IntervalMatrix = Vec<Vec<Interval>>;

/// On all vectors. By elimination: each pivot is positive, or its whole row is zero.
pub(super) fn is_semidefinite(real: &Enclosures, matrix: &IntervalMatrix) -> bool {
    let mut matrix = matrix.clone();
    while let Some(last) = matrix.pop() {
        let size = matrix.len();
        if last[..=size].iter().all(|entry| entry.signs() == Signs::ZERO) {
            continue;
        }
        let Some(inverse) = real.inverse(&last[size]).filter(|inverse| inverse.signs() == Signs::POSITIVE) else {
            return false;
        };
        for (row, entries) in matrix.iter_mut().enumerate() {
            let factor = real.mul(&last[row], &inverse).negated();
            for column in 0..size {
                entries[column] = real.add(&entries[column], &real.mul(&factor, &last[column]));
            }
        }
    }
    true
}

fn without(list: &[usize], position: usize) -> Vec<usize> {
    [&list[..position], &list[position + 1..]].concat()
}

/// The determinant of these rows and columns, without the row and the column at two positions, and with its sign.
fn cofactor(
    real: &Enclosures,
    matrix: &IntervalMatrix,
    [rows, columns]: [&[usize]; 2],
    [row, column]: [usize; 2],
) -> Interval {
    let minor = determinant(real, matrix, [&without(rows, row), &without(columns, column)]);
    if (row + column) % 2 == 0 { minor } else { minor.negated() }
}

fn determinant(real: &Enclosures, matrix: &IntervalMatrix, [rows, columns]: [&[usize]; 2]) -> Interval {
    let term = |at: usize| real.mul(&matrix[rows[0]][columns[at]], &cofactor(real, matrix, [rows, columns], [0, at]));
    (0..columns.len()).map(term).reduce(|sum, term| real.add(&sum, &term)).unwrap_or_else(|| real.integer(1))
}

/// On vectors with no negative entry. If that fails, some principal submatrix has a negative determinant and no
/// negative cofactor (Cottle, Habetler and Lemke, *On classes of copositive matrices*, 1970).
pub(super) fn is_copositive(real: &Enclosures, matrix: &IntervalMatrix) -> bool {
    (1..1_usize << matrix.len()).all(|subset| {
        let kept: Vec<usize> = (0..matrix.len()).filter(|at| subset >> at & 1 == 1).collect();
        let mut places = (0..kept.len()).flat_map(|row| (0..=row).map(move |column| [row, column]));
        determinant(real, matrix, [&kept, &kept]).signs().implies(Signs::NONNEGATIVE)
            || places.any(|place| cofactor(real, matrix, [&kept, &kept], place).signs() == Signs::NEGATIVE)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Against the values on a grid, which has a witness for each of these small matrices that is not nonnegative.
    #[test]
    fn both_tests_agree_with_a_search_on_small_matrices() {
        let real = Enclosures { bits: 64 };
        let mut counts = [0; 3];
        for code in 0..4_i64.pow(6) {
            let [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 5].map(|at| code / 4_i64.pow(at) % 4 - 1);
            let entries = [[a, -d, -e], [-d, b, f], [-e, f, c]];
            let matrix: IntervalMatrix =
                entries.iter().map(|row| row.map(|entry| real.integer(entry)).to_vec()).collect();
            let is_nonnegative = |range: std::ops::RangeInclusive<i64>| {
                let pairs = range.clone().flat_map(|x| range.clone().map(move |y| (x, y)));
                pairs
                    .flat_map(|(x, y)| (0..=6).map(move |z| [x, y, z]))
                    .all(|v| (0..9).map(|at| entries[at / 3][at % 3] * v[at / 3] * v[at % 3]).sum::<i64>() >= 0)
            };
            let found = [is_semidefinite(&real, &matrix), is_copositive(&real, &matrix)];
            assert_eq!(found, [is_nonnegative(-6..=6), is_nonnegative(0..=6)], "{entries:?}");
            counts[usize::from(found[0]) + usize::from(found[1])] += 1;
        }
        assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
    }
}

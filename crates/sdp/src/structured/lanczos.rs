//! The extreme eigenvalues that limit a step, to the three digits that a step length needs.

use crate::dense::{Matrix, axpy, dot};
use pepcert_numerics::tolerance;

const MOST_STEPS: usize = 24;

/// Estimates of the smallest and the largest eigenvalue of `D^(-1/2) change D^(-1/2)`. They err towards the inside of
/// the spectrum, so the caller must test the step that it takes.
pub(super) fn extremes(change: &Matrix, diagonal: &[f64]) -> (f64, f64) {
    let size = diagonal.len();
    let weights: Vec<f64> = diagonal.iter().map(|entry| entry.sqrt().recip()).collect();
    let steps = size.min(MOST_STEPS);
    let mut basis = Matrix::zeros(size, steps);
    // Multiples of the golden ratio: a start with no symmetry, and the same in every run.
    let mut next: Vec<f64> = (1..=size).map(|i| (i as f64 * 0.618_033_988_749_895).fract() - 0.4).collect();
    let mut length = dot(&next, &next).sqrt();
    let mut scaled = vec![0.0; size];
    let mut main = Vec::with_capacity(steps);
    let mut off_squared = vec![0.0_f64];
    let mut radius = 0.0_f64;
    for k in 0..steps {
        basis.col_mut(k).iter_mut().zip(&next).for_each(|(unit, entry)| *unit = entry / length);
        scaled.iter_mut().zip(basis.col(k)).zip(&weights).for_each(|((out, entry), weight)| *out = entry * weight);
        next.iter_mut().enumerate().for_each(|(i, entry)| *entry = weights[i] * dot(change.col(i), &scaled));
        main.push(dot(&next, basis.col(k)));
        for earlier in (0..=k).rev() {
            let overlap = dot(&next, basis.col(earlier));
            axpy(&mut next, -overlap, basis.col(earlier));
        }
        length = dot(&next, &next).sqrt();
        radius = radius.max(main[k].abs() + length + off_squared[k].sqrt());
        if length <= tolerance::STEP_LENGTH_BREAKDOWN * radius {
            break;
        }
        off_squared.push(length * length);
    }
    // Sturm's count of the eigenvalues of the tridiagonal matrix below a shift.
    let count_below = |shift: f64| {
        let mut pivot = 1.0;
        let negative = main.iter().zip(&off_squared).filter(|(entry, off)| {
            pivot = *entry - shift - *off / pivot;
            pivot < 0.0
        });
        negative.count()
    };
    let bracket = |index: usize| {
        let mut low = -radius;
        let mut high = radius;
        while high - low > tolerance::STEP_LENGTH * low.abs().min(high.abs()).max(1.0) && radius.is_finite() {
            let middle = 0.5 * (low + high);
            if count_below(middle) >= index { high = middle } else { low = middle }
        }
        (low, high)
    };
    (bracket(1).0, bracket(main.len()).1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dense::symmetric_eigenvalues;

    #[test]
    fn extremes_match_the_full_spectrum() {
        for size in [1, 2, 9, 60] {
            let change = Matrix::from_fn(size, size, |i, j| ((i * j + 2 * (i + j) + 1) as f64).sin());
            let diagonal: Vec<f64> = (1..=size).map(|i| i as f64).collect();
            let scaled = Matrix::from_fn(size, size, |i, j| change[(i, j)] / (diagonal[i] * diagonal[j]).sqrt());
            let values = symmetric_eigenvalues(&scaled).unwrap();
            let (low, high) = extremes(&change, &diagonal);
            assert!((low - values[0]).abs() < 3e-3 && (high - values[size - 1]).abs() < 3e-3, "size {size}");
        }
    }
}

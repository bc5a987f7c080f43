//! Exact minimisation of a smooth convex function along a line.

use crate::{Problem, vector};
use pepcert_numerics::tolerance;

const MAX_STEPS: usize = 60;

/// A point, and the gradient there.
#[derive(Clone)]
pub struct TrialPoint {
    pub point: Vec<f64>,
    pub gradient: Vec<f64>,
}

impl TrialPoint {
    pub fn new(dimension: usize) -> Self {
        Self { point: vec![0.0; dimension], gradient: vec![0.0; dimension] }
    }

    pub fn set(&mut self, problem: &Problem<'_>, point: &[f64]) {
        self.point.copy_from_slice(point);
        problem.gradient(point, &mut self.gradient);
    }

    /// Moves to the minimizer of f on the line through `from`, at most `limit` times `direction` away, and returns
    /// the multiple taken. It finds the zero of the slope by secants, with the Illinois rule once that is bracketed.
    pub fn minimize_from(&mut self, problem: &Problem<'_>, from: &Self, direction: &[f64], l: f64, limit: f64) -> f64 {
        let initial = vector::dot(&from.gradient, direction);
        let mut t = (-initial / (l * vector::dot(direction, direction))).min(limit);
        if t == 0.0 || !t.is_finite() {
            self.point.copy_from_slice(&from.point);
            self.gradient.copy_from_slice(&from.gradient);
            return 0.0;
        }
        // Below this slope, rounding the point alone changes its sign.
        let noise = f64::EPSILON * l * vector::norm(&from.point) * vector::norm(direction);
        let mut other = 0.0;
        let mut other_slope = initial;
        let mut last = (0.0, initial);
        for step in 1.. {
            vector::step(&mut self.point, &from.point, t, direction);
            problem.gradient(&self.point, &mut self.gradient);
            let slope = vector::dot(&self.gradient, direction);
            let is_flat = slope.abs() <= (tolerance::FLAT_SLOPE * initial.abs()).max(noise);
            if is_flat || (t == limit && slope < 0.0) || step == MAX_STEPS || !slope.is_finite() {
                break;
            }
            if (slope > 0.0) == (last.1 > 0.0) && (slope > 0.0) != (other_slope > 0.0) {
                other_slope /= 2.0;
            } else {
                (other, other_slope) = last;
            }
            last = (t, slope);
            let secant = t - slope * (t - other) / (slope - other_slope);
            let is_bracketed = (slope > 0.0) != (other_slope > 0.0);
            // Where f is nearly linear the secant says little, and the step grows by a bounded factor instead.
            t = if is_bracketed || (1.0..1e3).contains(&(secant / t)) { secant } else { 10.0 * t }.min(limit);
        }
        t
    }
}

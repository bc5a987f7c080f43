//! Local search: sequential linearised SDPs in a trust region (Kamri, Hendrickx and Glineur, arXiv:2507.20773).

use crate::landscape::{Evaluation, Landscape};
use crate::step;
use pepcert_numerics::tolerance;

/// Radii are relative to the scale of each tunable.
const FIRST_RADIUS: f64 = 0.2;
const LARGEST_RADIUS: f64 = 0.6;

/// A local search that can be paused. Its value never rises.
pub struct Descent {
    pub point: Evaluation,
    radius: f64,
    /// The share of the radius that each tunable may use. It falls while the tunable swings back and forth.
    shares: Vec<f64>,
    last_step: Vec<f64>,
    /// The relative gain that the last linearisation promised.
    promise: f64,
}

impl Descent {
    /// `None` if no values near these are in range and have a finite worst case.
    pub fn new(landscape: &Landscape, values: Vec<f64>) -> Option<Descent> {
        let count = values.len();
        let point = landscape.at(values)?;
        Some(Descent {
            point,
            radius: FIRST_RADIUS,
            shares: vec![1.0; count],
            last_step: vec![0.0; count],
            promise: 1.0,
        })
    }

    /// Takes up to `steps` steps, and stops once a step promises a relative gain below `tolerance`.
    pub fn advance(&mut self, landscape: &Landscape, steps: usize, tolerance: f64) {
        for _ in 0..steps {
            if self.promise < tolerance || self.radius < tolerance::SMALLEST_RADIUS || landscape.is_stopped() {
                return;
            }
            self.step(landscape, tolerance);
        }
    }

    fn step(&mut self, landscape: &Landscape, tolerance: f64) {
        let scales = landscape.tunables.scales(&self.point.values);
        let limits: Vec<f64> =
            scales.iter().zip(&self.shares).map(|(scale, share)| self.radius * share * scale).collect();
        let Some((step, predicted)) = step::propose(&self.point, &limits, &landscape.solver) else {
            return self.radius *= 0.3;
        };
        let promised = self.point.value - predicted;
        self.promise = promised / self.point.value.abs().max(f64::MIN_POSITIVE);
        if self.promise < 0.1 * tolerance {
            return;
        }
        let values = self.point.values.iter().zip(&step).map(|(value, change)| value + change).collect();
        let length = step.iter().zip(&limits).map(|(change, limit)| change.abs() / limit).fold(0.0, f64::max);
        let Some(next) = landscape.at(values).filter(|next| next.value < self.point.value) else {
            return self.radius *= 0.4 * length.clamp(0.1, 1.0);
        };
        let agreement = (self.point.value - next.value) / promised;
        if agreement > 0.6 && length > 0.9 {
            // A small promise may be due to a small radius alone.
            self.promise *= LARGEST_RADIUS / self.radius;
            self.radius = (1.6 * self.radius).min(LARGEST_RADIUS);
        } else if agreement < 0.2 {
            self.radius *= 0.6 * length.clamp(0.1, 1.0);
        }
        for (at, share) in self.shares.iter_mut().enumerate() {
            let is_at_limit = step[at].abs() > 0.9 * limits[at];
            let swings = is_at_limit && step[at] * self.last_step[at] < 0.0;
            *share = (*share * if swings { 0.5 } else { 1.3 }).clamp(0.01, 1.0);
        }
        self.point = next;
        self.last_step = step;
    }
}

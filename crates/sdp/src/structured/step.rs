//! One predictor-corrector step.

use super::lanczos::extremes;
use super::newton::{Linearisation, NewtonDirection, PrimalAndDual};
use super::point::InteriorPoint;
use super::schur::Schur;
use crate::dense::dot;

const EXTRA_CORRECTORS: usize = 2;
/// An eigenvalue is taken to fall at least this fast along a direction, so that the step to the boundary is finite.
const LEAST_FALL: f64 = 1e-3;
/// A direction is refined until its error is this share of the gap that it aims at.
const REFINED_SHARE: f64 = 1e-2;

/// What holds a step back.
///
/// If one side has no interior, the other grows like `mu` over its residual. So a residual that has fallen far faster
/// than `mu` without vanishing is *ahead*, and from then on only keeps pace with `mu`.
pub(super) struct Pace {
    /// The least share of `mu` to keep.
    pub least_centring: f64,
    pub primal_is_ahead: bool,
    pub dual_is_ahead: bool,
}

impl Linearisation<'_> {
    /// The primal and the dual step to the boundary of the cones.
    fn longest_steps(&self, direction: &NewtonDirection, is_predictor: bool) -> (f64, f64) {
        let mut primal = -LEAST_FALL;
        let mut dual = -LEAST_FALL;
        for (k, cone) in self.point.cones.iter().enumerate().filter(|(_, cone)| !cone.diagonal.is_empty()) {
            let (low, high) = extremes(&direction.dx[k], &cone.diagonal);
            primal = primal.min(low);
            // The predictor has dX + dS = -D, so one spectrum gives the other.
            dual = dual.min(if is_predictor { -1.0 - high } else { extremes(&direction.d_slack[k], &cone.diagonal).0 });
        }
        for r in self.model.equalities..self.model.len() {
            primal = primal.min(direction.ds[r] / self.point.slacks[r]);
            dual = dual.min(direction.dy[r] / self.point.multipliers[r]);
        }
        (-1.0 / primal, -1.0 / dual)
    }

    fn complementarity_after(&self, direction: &NewtonDirection, primal: f64, dual: f64) -> f64 {
        let InteriorPoint { cones, slacks, multipliers, .. } = self.point;
        let mut along_primal = dot(&direction.ds, multipliers);
        let mut along_dual = dot(slacks, &direction.dy);
        let mut mixed = dot(&direction.ds, &direction.dy);
        for ((cone, dx), d_slack) in cones.iter().zip(&direction.dx).zip(&direction.d_slack) {
            for (i, entry) in cone.diagonal.iter().enumerate() {
                along_primal += entry * dx[(i, i)];
                along_dual += entry * d_slack[(i, i)];
            }
            mixed += dot(dx.data(), d_slack.data());
        }
        self.point.complementarity() + primal * along_primal + dual * along_dual + primal * dual * mixed
    }

    /// The next point, or `None` if no step stays inside the cones.
    pub fn step(&self, schur: &Schur, pace: &Pace) -> Option<InteriorPoint> {
        let gap = self.point.complementarity();
        let mu = self.point.mu(self.model);
        let everything = PrimalAndDual { primal: 1.0, dual: 1.0 };
        let predictor = self.direction(schur, 0.0, None, everything);
        let (primal, dual) = self.longest_steps(&predictor, true);
        let primal = primal.min(1.0);
        let dual = dual.min(1.0);
        let reduction = (self.complementarity_after(&predictor, primal, dual) / gap).clamp(0.0, 1.0);
        let centring = reduction.powf((3.0 * primal.min(dual).powi(2)).max(2.0)).max(pace.least_centring);
        let share = |is_ahead: bool| if is_ahead { 1.0 - centring } else { 1.0 };
        let shares = PrimalAndDual { primal: share(pace.primal_is_ahead), dual: share(pace.dual_is_ahead) };
        let mut direction = self.direction(schur, centring * mu, Some(&predictor), shares);
        let mut steps = self.longest_steps(&direction, false);
        // Taking the second-order term from the corrector itself costs far less than a factorisation.
        for _ in 0..EXTRA_CORRECTORS {
            let reach = |(primal, dual): (f64, f64)| primal.min(1.1) * dual.min(1.1);
            if steps.0.min(steps.1) > 1.0 {
                break;
            }
            let again = self.direction(schur, centring * mu, Some(&direction), shares);
            let longer = self.longest_steps(&again, false);
            if reach(longer) < reach(steps) {
                break;
            }
            direction = again;
            steps = longer;
        }
        self.refine(schur, &mut direction, REFINED_SHARE * centring * gap);
        let fraction = 0.85 + 0.13 * steps.0.min(steps.1).min(1.0);
        let primal = (fraction * steps.0).min(1.0);
        let dual = (fraction * steps.1).min(1.0);
        [1.0, 0.9, 0.7, 0.4, 0.1, 0.01].into_iter().find_map(|cut| self.moved(&direction, cut * primal, cut * dual))
    }

    fn moved(&self, direction: &NewtonDirection, primal: f64, dual: f64) -> Option<InteriorPoint> {
        let along = |start: &[f64], step: f64, change: &[f64]| -> Vec<f64> {
            start.iter().zip(change).map(|(start, change)| start + step * change).collect()
        };
        let slacks = along(&self.point.slacks, primal, &direction.ds);
        let multipliers = along(&self.point.multipliers, dual, &direction.dy);
        if !(self.model.equalities..self.model.len()).all(|r| slacks[r] > 0.0 && multipliers[r] > 0.0) {
            return None;
        }
        let cones = self.point.cones.iter().enumerate();
        let cones = cones.map(|(k, cone)| cone.moved(primal, &direction.dx[k], dual, &direction.d_slack[k]));
        Some(InteriorPoint {
            cones: cones.collect::<Option<_>>()?,
            scalars: along(&self.point.scalars, primal, &direction.df),
            slacks,
            multipliers,
            primal_infeasibility: (1.0 - primal * direction.shares.primal) * self.point.primal_infeasibility,
            dual_infeasibility: (1.0 - dual * direction.shares.dual) * self.point.dual_infeasibility,
        })
    }
}

//! How good an iterate is, and which ones to return.

use pepcert_numerics::tolerance;
use std::rc::Rc;

use super::model::{ModelBuilder, StandardForm};
use super::newton::Linearisation;
use super::point::InteriorPoint;
use super::start::Units;
use crate::{Iterate, SolveStatus};

/// How good a point is.
#[derive(Clone, Copy)]
pub(super) struct Quality {
    pub value: f64,
    pub bound: f64,
    /// The gap and the residuals, relative to the value.
    pub error: f64,
    /// The same, relative to the units of the problem; it tells a small optimum from a failure.
    pub absolute_error: f64,
    /// The complementarity alone, relative to the value.
    pub gap: f64,
    /// The primal residual alone, relative to the value.
    pub primal_error: f64,
    /// The squared size of the dual residual next to `S`. Below 1, the slack that the multipliers imply is definite; if
    /// the dual has no interior, it tends to the number of directions in which that slack must vanish.
    pub slack_defect: f64,
    /// Whether the multipliers prove the bound, rounding aside.
    pub is_dual_feasible: bool,
    /// How far the objective exceeds what the constants explain; it grows without limit along a ray.
    pub primal_ray: f64,
    /// Likewise for minus the bound.
    pub dual_ray: f64,
}

#[derive(Clone)]
pub(super) struct KeptIterate {
    pub model: Rc<StandardForm>,
    pub point: Rc<InteriorPoint>,
    pub quality: Quality,
}

pub(super) fn assess(at: &Linearisation<'_>, units: &Units, norms: &[f64], constant: f64) -> Quality {
    let point = at.point;
    // |X^(1/2) R X^(1/2)| bounds what R adds to the objective; |S^(-1/2) R S^(-1/2)| < 1 keeps S + R definite.
    let mut effect = 0.0;
    let mut relative = 0.0;
    for (cone, residual) in point.cones.iter().zip(&at.slack_residuals) {
        let inverses: Vec<f64> = cone.diagonal.iter().map(|entry| entry.recip()).collect();
        for (j, outer) in cone.diagonal.iter().enumerate() {
            let squares = residual.col(j).iter().map(|entry| entry * entry);
            effect += outer * squares.clone().zip(&cone.diagonal).map(|(square, d)| square * d).sum::<f64>();
            relative += squares.zip(&inverses).map(|(square, inverse)| square * inverse).sum::<f64>() / outer;
        }
    }
    let scalar_effect: f64 = at.scalar_residuals.iter().zip(&point.scalars).map(|(g, f)| (g * f).abs()).sum();
    let largest = |values: &[f64]| values.iter().zip(norms).map(|(value, norm)| value.abs() / norm).fold(0.0, f64::max);
    let row_residual = largest(&at.row_residuals);
    let natural = units.primal * units.dual;
    let infeasibility = point.dual_infeasibility.max(row_residual / units.primal.max(at.value.abs() / units.dual));
    let primal_effect = at.effect(&at.row_residuals);
    let gap = point.complementarity().max((at.bound - at.value).abs());
    let uncertainty = gap.max(primal_effect).max(effect.sqrt() + scalar_effect);
    let size = at.value.abs().min(at.bound.abs()).max((at.bound + constant).abs().min(constant.abs()));
    let size = size.max(tolerance::SMALLEST_OPTIMUM * natural);
    Quality {
        value: at.value + constant,
        bound: at.bound + constant,
        error: if uncertainty.is_finite() { (uncertainty / size).max(infeasibility) } else { f64::INFINITY },
        absolute_error: (uncertainty / natural).max(infeasibility),
        gap: point.complementarity() / size,
        primal_error: primal_effect / size,
        slack_defect: relative,
        is_dual_feasible: relative < 0.8
            && point.dual_infeasibility < tolerance::DUAL_FEASIBLE
            && scalar_effect < tolerance::DUAL_FEASIBLE_IN_SCALARS * size,
        primal_ray: at.value / (units.dual * (units.primal + row_residual)),
        dual_ray: -at.bound / natural,
    }
}

/// The iterates worth returning. Each list is latest first.
#[derive(Default)]
pub(super) struct BestIterates {
    recent: Vec<KeptIterate>,
    /// The iterate of least error, and those just before it.
    closest: Vec<KeptIterate>,
    /// The last dual feasible iterates that lowered the bound. The dual often improves after the primal has stalled.
    proofs: Vec<KeptIterate>,
    /// The iterate that is most like a primal ray. Later ones may drown in rounding error.
    ray: Vec<KeptIterate>,
}

impl BestIterates {
    pub fn push(&mut self, record: KeptIterate, length: usize) {
        let quality = record.quality;
        if quality.is_dual_feasible && self.proofs.first().is_none_or(|best| quality.bound < best.quality.bound) {
            self.proofs.insert(0, record.clone());
            self.proofs.truncate(length + 1);
        }
        if self.ray.first().is_none_or(|best| quality.primal_ray > best.quality.primal_ray) {
            self.ray = vec![record.clone()];
        }
        self.recent.insert(0, record);
        self.recent.truncate(length + 1);
        if self.closest.first().is_none_or(|best| quality.error < best.quality.error) {
            self.closest = self.recent.clone();
        }
    }

    pub fn best(&self) -> &KeptIterate {
        &self.closest[0]
    }

    /// The status of a run that can make no more progress.
    pub fn verdict(&self) -> SolveStatus {
        let best = self.best().quality;
        let last = self.recent[0].quality;
        if best.error < tolerance::ROUGH_SOLVE || best.absolute_error < tolerance::SMALL_ABSOLUTE_ERROR {
            SolveStatus::Inaccurate
        } else if (last.primal_ray > tolerance::LIKELY_RAY || self.ray[0].quality.primal_ray > tolerance::CLEAR_RAY)
            && self.proofs.is_empty()
        {
            SolveStatus::Unbounded
        } else if last.dual_ray > tolerance::LIKELY_RAY {
            SolveStatus::Infeasible
        } else {
            SolveStatus::Failed
        }
    }

    /// The iterates to return, best first.
    pub fn export(&self, builder: &ModelBuilder<'_>, status: SolveStatus) -> Vec<Iterate> {
        let best = self.best().quality;
        let is_better = |proof: &KeptIterate| {
            proof.quality.bound < best.bound + 3.0 * best.error * best.bound.abs() || !status.is_solved()
        };
        let (primals, duals) = match status {
            SolveStatus::Unbounded => (&self.ray[..], &self.ray[..]),
            SolveStatus::Infeasible => (&self.recent[..1], &self.recent[..1]),
            _ if self.proofs.first().is_some_and(is_better) => (&self.closest[..], &self.proofs[..]),
            _ => (&self.closest[..], &self.closest[..]),
        };
        let iterates = primals.iter().zip(duals).map(|(primal, dual)| Iterate {
            primal: primal.point.primal(builder, primal.quality.value),
            dual: dual.point.dual(builder, &dual.model, dual.quality.bound),
            error: primal.quality.error,
        });
        iterates.collect()
    }
}

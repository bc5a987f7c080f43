//! Multipliers whose `S` is further from singular, at a small cost in the bound.

use super::{Found, Solved, UpperSearch};
use crate::Model;
use pepcert_numerics::tolerance;
use pepcert_sdp::dense::cholesky;
use pepcert_sdp::{self as sdp, Dual, Solution};

/// An axis whose square is below this share of the mean gets no larger margin for it.
const SHORTEST_AXIS: f64 = 1e-2;
/// The objective is divided by its optimum, or by this if that is larger.
const LEAST_RESCALING: f64 = 1e-4;
/// The shares of the bound that wider margins may cost, where the narrow one gives no proof.
const WIDE_COSTS: [f64; 2] = [1e-3, 1e-1];

/// `a * one + b * other`.
fn mixed((a, one): (f64, &Dual), (b, other): (f64, &Dual)) -> Dual {
    let mut sum = one.clone();
    sum.multipliers.iter_mut().zip(&other.multipliers).for_each(|(own, part)| *own = a * *own + b * part);
    for (own, part) in sum.lmi_multipliers.iter_mut().zip(&other.lmi_multipliers) {
        own.data_mut().iter_mut().zip(part.data()).for_each(|(own, part)| *own = a * *own + b * part);
    }
    Dual { bound: a * one.bound + b * other.bound, ..sum }
}

impl UpperSearch<'_> {
    /// Solves with a margin that should raise the bound by the share `cost`, as accurately as the solver can.
    fn with_margin(
        &self,
        model: &Model,
        (near, optimum): (&Solution, f64),
        cost: f64,
    ) -> Result<Option<Solution>, sdp::Error> {
        let gram = &near.best.primal.gram;
        let size = model.basis.dimension;
        let mean = (0..size).map(|at| gram[(at, at)]).sum::<f64>() / size as f64;
        let share = 0.5 * cost * optimum / size as f64;
        let margin = |at: usize| share / mean + share / gram[(at, at)].max(SHORTEST_AXIS * mean);
        let mut problem = model.problem.clone();
        problem.add_dual_margin(&(0..size).map(margin).collect::<Vec<_>>());
        if problem.validate().is_err() || self.is_stopped() {
            return Ok(None);
        }
        let mut options = self.options.clone();
        options.solver.tolerance = options.solver.tolerance.min(tolerance::MARGIN_SOLVE_SHARE * cost);
        Ok(Some(UpperSearch { options: &options, ..*self }.run(&problem)?)
            .filter(|solution| solution.status.is_solved()))
    }

    /// First a margin that costs next to nothing. If that is too little, a wide one, of which ever more is mixed in.
    pub(super) fn add_margins(&self, found: &mut Found) -> Result<(), sdp::Error> {
        let is_good = |found: &Found| found.excess() <= (1.5 * found.solved.error()).max(2.0 * tolerance::SAME_OPTIMUM);
        if is_good(found) {
            return Ok(());
        }
        let Solved { face, mut model, solution, .. } = found.solved.clone();
        let optimum = solution.best.dual.bound.abs().max(tolerance::SMALLEST_OPTIMUM);
        let factor = optimum.clamp(LEAST_RESCALING, 1.0);
        model.rescale_objective(factor);
        let near = (&solution, optimum / factor);
        let mut starts = vec![mixed((factor.recip(), &solution.best.dual), (0.0, &solution.best.dual))];
        if let Some(narrow) = self.with_margin(&model, near, tolerance::SAME_OPTIMUM)? {
            found.offer(self.round(&face, &model, &narrow, None));
            starts.push(narrow.best.dual);
        }
        for cost in WIDE_COSTS {
            if is_good(found) {
                break;
            }
            let Some(wide) = self.with_margin(&model, near, cost)? else { break };
            let Some(proof) = self.round(&face, &model, &wide, None) else { continue };
            found.offer(Some(proof));
            for start in &starts {
                let shares = (1..=16).rev().map(|halvings| 0.5_f64.powi(halvings));
                let mixtures = shares.map(|share| mixed((1.0 - share, start), (share, &wide.best.dual)));
                let hopeful = mixtures.filter(|dual| cholesky(&model.problem.slack(dual)).is_some());
                found.offer(self.round_first(&face, &model, &hopeful.collect::<Vec<_>>(), None));
            }
            break;
        }
        Ok(())
    }
}

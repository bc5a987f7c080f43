//! Proofs with few inequalities.

use super::{Found, Solved, UpperSearch};
use crate::ModelLayout;
use pepcert_fixed::gram::Row;
use pepcert_numerics::tolerance;
use pepcert_sdp as sdp;

/// The work that the search may do, in solves of a problem of dimension 20.
const EFFORT: f64 = 4000.0;

impl UpperSearch<'_> {
    /// Leaves out rows, in blocks and then one by one, for as long as a proof of the same bound remains.
    pub(super) fn thin_out(&self, found: &mut Found) -> Result<(), sdp::Error> {
        let Some(proof) = found.proof.as_ref().filter(|proof| proof.sum.spectra.is_empty()) else { return Ok(()) };
        let Solved { face, layout, model, solution, .. } = found.solved.clone();
        let allowed = found.solved.bound()
            + (2.0 * found.excess()).clamp(0.3 * tolerance::SAME_OPTIMUM, tolerance::SPARSE_PROOF_LOSS)
                * found.solved.bound().abs();
        // First go the rows between distant points, then those with small multipliers.
        let is_used = |&at: &usize| proof.multipliers.binary_search_by_key(&model.rows[at].0, |pair| pair.0).is_ok();
        let mut order: Vec<usize> = (0..model.rows.len()).filter(is_used).collect();
        let rank = |at: usize| (model.problem.rows[at].starting, solution.best.dual.multipliers[at].abs());
        order.sort_by(|&a, &b| rank(a).0.cmp(&rank(b).0).then(rank(a).1.total_cmp(&rank(b).1)));
        let mut block = order.iter().filter(|&&at| !rank(at).0).count().max(1);
        let mut rows: Vec<Row> = order.into_iter().map(|at| model.rows[at].0).collect();

        let mut kept = 0;
        let mut effort = EFFORT;
        while kept < rows.len() && effort > 0.0 && !self.is_stopped() {
            effort -= (model.basis.dimension as f64 / 20.0).powi(3).max(1.0);
            block = block.min(rows.len() - kept);
            let fewer = [&rows[..kept], &rows[kept + block..]].concat();
            let solved = self.solve(&face, ModelLayout { rows: Some(fewer.clone()), ..layout.clone() })?;
            let is_as_good = solved.solution.status.is_solved() && solved.bound() <= allowed;
            let proof = is_as_good.then(|| self.round(&face, &solved.model, &solved.solution, None)).flatten();
            match proof
                .filter(|proof| num_traits::ToPrimitive::to_f64(&proof.value).is_some_and(|value| value <= allowed))
            {
                Some(proof) => (*found, rows, block) = (Found::new(Some(proof), solved), fewer, 2 * block),
                None if block == 1 => kept += 1,
                None => block /= 2,
            }
        }
        Ok(())
    }
}

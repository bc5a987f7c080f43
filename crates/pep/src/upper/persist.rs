//! What to try when the first solve gives no good proof: a larger face, a better basis, a margin.

use super::{Found, Solved, UpperSearch};
use crate::{Face, ModelLayout};
use pepcert_numerics::tolerance;
use pepcert_sdp::{self as sdp, SolveStatus};

/// How often the basis is fitted to the last solution.
const MOST_BASES: usize = 6;
/// How often a face is widened by solving for its rays.
const MOST_WIDENINGS: usize = 2;

/// Whether the objective grows with the scalars alone, which no choice of units can explain.
fn is_plainly_unbounded(solved: &Solved) -> bool {
    solved.solution.status == SolveStatus::Unbounded && solved.solution.iterations == 0
}

impl UpperSearch<'_> {
    /// Solves on the same face, in better and better bases, and rounds.
    pub(super) fn refine(&self, found: &mut Found) -> Result<(), sdp::Error> {
        let mut solved = found.solved.clone();
        let mut setbacks = 0;
        for count in 0..MOST_BASES {
            // Clarabel returns no iterate from well inside the cone, so a basis fitted to a good solution is a bad one.
            let enough = if found.solved.solution.engine == sdp::Engine::Clarabel {
                tolerance::GOOD_SOLVE
            } else {
                tolerance::SAME_OPTIMUM
            };
            let is_lopsided = count == 0
                && found.solved.solution.best.dual.bound.abs() < tolerance::LOPSIDED_OPTIMUM
                && found.excess() > tolerance::SAME_OPTIMUM;
            if (found.solved.error() <= enough && !is_lopsided) || setbacks == 2 || self.is_stopped() {
                break;
            }
            let Some(basis) = solved.model.basis.fitted(&self.exact.floats, &solved.solution) else { break };
            let next = self.solve(&solved.face, ModelLayout { basis: Some(basis), ..solved.layout.clone() })?;
            found.offer(self.round(&next.face, &next.model, &next.solution, None));
            let is_progress = next.error() < 0.3 * found.solved.error() || next.error() > tolerance::POOR_SOLVE;
            setbacks += usize::from(!is_progress);
            if next.error() < found.solved.error().max(0.3 * tolerance::SAME_OPTIMUM) {
                found.solved = next.clone();
            }
            solved = next;
        }
        if found.solved.error().is_finite() {
            self.add_margins(found)?;
        }
        Ok(())
    }

    /// Tries a larger face. It may be too large, and then its value is higher: only its proof is kept.
    fn try_face(&self, found: &mut Found, face: &Face) -> Result<Solved, sdp::Error> {
        let layout = self.pruned(face, ModelLayout { basis: None, ..found.solved.layout.clone() })?;
        let mut other = self.start(face, layout)?;
        if !is_plainly_unbounded(&other.solved) {
            found.offer(other.proof.clone());
            self.refine(&mut other)?;
        }
        let solved = other.solved.clone();
        let error = found.solved.error();
        let is_higher = error < tolerance::POOR_SOLVE
            && solved.bound() > found.solved.bound() + tolerance::SAME_OPTIMUM.max(10.0 * error) * solved.bound().abs();
        if other.proof.is_some() && !is_higher {
            other.offer(found.proof.take());
            *found = other;
        } else {
            found.offer(other.proof);
        }
        Ok(solved)
    }

    pub(super) fn persist(&self, found: &mut Found) -> Result<(), sdp::Error> {
        if is_plainly_unbounded(&found.solved) {
            return Ok(());
        }
        let is_settled = |found: &Found| found.excess() <= 10.0 * tolerance::SAME_OPTIMUM || self.is_stopped();
        let larger = Face::collapsed(&self.exact.floats);
        if larger.directions.len() > found.solved.face.directions.len() {
            self.try_face(found, &larger)?;
            if is_settled(found) || found.seems_unbounded() {
                return Ok(());
            }
        }
        self.refine(found)?;
        let mut last = found.solved.clone();
        for _ in 0..MOST_WIDENINGS {
            if is_settled(found) || !found.solved.error().is_finite() {
                break;
            }
            let Some(face) = self.widened(&last)? else { break };
            last = self.try_face(found, &face)?;
        }
        Ok(())
    }
}

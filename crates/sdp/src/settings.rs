//! Limits and tolerances, common to both engines.

use pepcert_numerics::tolerance;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crate::{Error, SolveStatus};

/// The state of a solve, reported once in each iteration.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SolveProgress {
    /// The round of row generation, from 0.
    pub round: usize,
    /// The iteration within the round, from 0.
    pub iteration: usize,
    /// The number of rows in the working set.
    pub rows: usize,
    /// The objective at the primal iterate.
    pub value: f64,
    /// The bound of the dual iterate.
    pub bound: f64,
    /// As [`Iterate::error`](crate::Iterate::error).
    pub error: f64,
}

/// Receives [`SolveProgress`] reports, on the thread that solves.
pub type ProgressCallback = Arc<dyn Fn(&SolveProgress) + Send + Sync>;

/// How accurately and for how long to solve. Start from `SolveSettings::default()` and set fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct SolveSettings {
    /// The relative gap and residuals at which to stop, between 0 and 1. The default is 1e-9.
    pub tolerance: f64,
    /// The most interior-point iterations in one round. The default is 200.
    pub max_iterations: usize,
    /// When to give up and return the iterate reached.
    pub deadline: Option<Instant>,
    /// Setting this flag from any thread has the effect of the deadline.
    pub cancel: Option<Arc<AtomicBool>>,
    /// Called once in each iteration.
    pub progress: Option<ProgressCallback>,
    /// The most iterates to keep in [`Solution::earlier`](crate::Solution::earlier). The default is 6.
    pub history: usize,
    /// Refuse a problem whose [`memory_estimate`](crate::memory_estimate) exceeds this many bytes. With a limit,
    /// the structured engine also ends before a step that would not fit in the memory that is then free.
    pub memory_limit: Option<u64>,
    /// A value that the problem is known to attain; see [`Rounds::set_lower_bound`](crate::Rounds::set_lower_bound).
    /// With it, the primal point of the structured engine may violate rows that the proof does not need.
    pub attained: Option<f64>,
}

impl Default for SolveSettings {
    fn default() -> Self {
        Self {
            tolerance: tolerance::DEFAULT_SOLVE,
            max_iterations: 200,
            deadline: None,
            cancel: None,
            progress: None,
            history: 6,
            memory_limit: None,
            attained: None,
        }
    }
}

impl SolveSettings {
    /// Checks that every field is in its range.
    pub fn validate(&self) -> Result<(), Error> {
        if !(self.tolerance > 0.0 && self.tolerance < 1.0) {
            return Err(Error::Settings(format!("the tolerance {} is not between 0 and 1", self.tolerance)));
        }
        if self.max_iterations == 0 {
            return Err(Error::Settings("the iteration limit is 0".into()));
        }
        Ok(())
    }

    /// [`SolveStatus::Cancelled`] or [`SolveStatus::TimeLimit`], if work should stop now.
    pub fn interruption(&self) -> Option<SolveStatus> {
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Some(SolveStatus::Cancelled)
        } else {
            self.deadline.filter(|deadline| Instant::now() >= *deadline).map(|_| SolveStatus::TimeLimit)
        }
    }

    pub(crate) fn report(&self, progress: SolveProgress) {
        if let Some(callback) = &self.progress {
            callback(&progress);
        }
    }
}

impl fmt::Debug for SolveSettings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings")
            .field("tolerance", &self.tolerance)
            .field("max_iterations", &self.max_iterations)
            .field("deadline", &self.deadline)
            .field("history", &self.history)
            .field("memory_limit", &self.memory_limit)
            .finish_non_exhaustive()
    }
}

//! How long a design may spend on certificates.

use crate::Error;
use crate::bound::WorstCase;
use pepcert_pep::Question;
use pepcert_sdp::{SolveSettings, SolveStatus};
use std::time::{Duration, Instant};

/// However short the time limit, a stint may take this long.
pub(super) const LEAST_GRACE: Duration = Duration::from_secs(1);

/// A run of bounds under one limit. Unlike the search it goes on for a while after a stop, since without it there would
/// be nothing to show.
pub(super) struct Stint {
    /// Once the flag has been seen, it is replaced by a deadline.
    limits: SolveSettings,
    grace: Duration,
}

impl Stint {
    /// It ends at `deadline`, but no sooner than `grace` from now; or `grace` after the flag of `search` is set.
    pub fn new(search: &SolveSettings, deadline: Option<Instant>, grace: Duration) -> Stint {
        let mut limits = SolveSettings::default();
        limits.deadline = deadline.map(|deadline| deadline.max(Instant::now() + grace));
        limits.cancel.clone_from(&search.cancel);
        Stint { limits, grace }
    }

    /// Starts the grace if the flag has just been seen, and says whether it has.
    fn notice_flag(&mut self) -> bool {
        let is_cancelled = self.limits.interruption() == Some(SolveStatus::Cancelled);
        if is_cancelled {
            let end = Instant::now() + self.grace;
            self.limits.deadline = Some(self.limits.deadline.map_or(end, |deadline| deadline.min(end)));
            self.limits.cancel = None;
        }
        is_cancelled
    }

    /// A bound that the flag cuts short is begun again, within the grace, and the better of the two counts.
    pub fn bound(&mut self, question: &Question) -> Result<WorstCase, Error> {
        let attempt = |limits: &SolveSettings| {
            let mut search = pepcert_pep::Options::default();
            search.solver = limits.clone();
            pepcert_design::on_one_thread(|| WorstCase::find(question, &search))
        };
        self.notice_flag();
        let first = attempt(&self.limits)?;
        if !(first.is_cut_short() && self.notice_flag()) {
            return Ok(first);
        }
        let second = attempt(&self.limits)?;
        Ok(if is_better(&first, &second) { first } else { second })
    }
}

/// A certificate beats an estimate, and an estimate beats nothing.
pub(super) fn is_better(new: &WorstCase, old: &WorstCase) -> bool {
    match (new.outcome.upper(), old.outcome.upper()) {
        (Some(new), Some(old)) => new < old,
        (None, None) => new.value().is_some_and(|new| old.value().is_none_or(|old| new < old)),
        (new, _) => new.is_some(),
    }
}

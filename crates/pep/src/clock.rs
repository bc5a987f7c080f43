//! What is still done once the time is up, or the search is interrupted.

use pepcert_algebra::watch;
use pepcert_sdp::{Settings, Status};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// After the stop, making a certificate of what was reached may take this long, or this share of the time before it.
const LEAST_GRACE: Duration = Duration::from_millis(500);
const GRACE_SHARE: f64 = 0.25;

/// Ends the work between solves by the same deadline and flag that end the solves.
#[derive(Clone)]
pub struct Clock(Arc<Times>);

struct Times {
    limits: Settings,
    began: Instant,
    /// Set when the stop is first noticed.
    end_of_grace: OnceLock<Instant>,
}

impl Clock {
    pub fn start(limits: &Settings) -> Clock {
        Clock(Arc::new(Times { limits: limits.clone(), began: Instant::now(), end_of_grace: OnceLock::new() }))
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.0.limits.interruption().is_some()
    }

    /// Why the search has stopped, in words.
    pub fn cause(&self) -> Option<&'static str> {
        let is_cancelled = self.0.limits.interruption()? == Status::Cancelled;
        Some(if is_cancelled { "the search was interrupted" } else { "the time ran out" })
    }

    fn is_past_grace(&self) -> bool {
        let end = || Instant::now() + self.0.began.elapsed().mul_f64(GRACE_SHARE).max(LEAST_GRACE);
        self.is_stopped() && Instant::now() > *self.0.end_of_grace.get_or_init(end)
    }

    /// Runs `task`, but abandons it at the stop. What it changes must be whole at every point where it computes.
    pub fn until_stop<T>(&self, task: impl FnOnce() -> T) -> Option<T> {
        self.until(Clock::is_stopped, task)
    }

    /// The same for work that saves what was reached, and so may go on for a little longer.
    pub fn with_grace<T>(&self, task: impl FnOnce() -> T) -> Option<T> {
        self.until(Clock::is_past_grace, task)
    }

    fn until<T>(&self, is_due: fn(&Clock) -> bool, task: impl FnOnce() -> T) -> Option<T> {
        if is_due(self) {
            return None;
        }
        let clock = self.clone();
        watch::until(move || is_due(&clock), task)
    }
}

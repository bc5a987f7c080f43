//! What is still done once the time is up, the search is interrupted, or the memory runs low.

use crate::gauge::Gauge;
use pepcert_algebra::watch;
use pepcert_sdp::{SolveSettings, SolveStatus};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// After the stop, making a certificate of what was reached may take this long, or this share of the time before it.
const LEAST_GRACE: Duration = Duration::from_millis(500);
const GRACE_SHARE: f64 = 0.25;

/// Ends the work between solves by the same deadline and flag that end the solves.
#[derive(Clone)]
pub struct Clock(Arc<Times>);

struct Times {
    limits: SolveSettings,
    began: Instant,
    /// Set when the stop is first noticed.
    end_of_grace: OnceLock<Instant>,
    gauge: OnceLock<Gauge>,
}

impl Clock {
    pub fn start(limits: &SolveSettings) -> Clock {
        Clock(Arc::new(Times {
            limits: limits.clone(),
            began: Instant::now(),
            end_of_grace: OnceLock::new(),
            gauge: OnceLock::new(),
        }))
    }

    /// From now on a task is also abandoned if the memory runs low. The rows of the problem take so many bytes.
    pub(crate) fn heed_memory(&self, rows: u64) {
        if let Some(gauge) = Gauge::new(rows) {
            self.0.gauge.get_or_init(|| gauge);
        }
    }

    pub(crate) fn has_run_low(&self) -> bool {
        self.0.gauge.get().is_some_and(Gauge::has_run_low)
    }

    fn is_low(&self, copies_rows: bool) -> bool {
        self.0.gauge.get().is_some_and(|gauge| gauge.is_low(copies_rows))
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.0.limits.interruption().is_some()
    }

    /// Why work was left undone, in words.
    pub fn cause(&self) -> Option<&'static str> {
        match self.0.limits.interruption() {
            Some(SolveStatus::Cancelled) => Some("the search was interrupted"),
            Some(_) => Some("the time ran out"),
            None => self.has_run_low().then_some("the memory ran low"),
        }
    }

    fn is_past_grace(&self) -> bool {
        let end = || Instant::now() + self.0.began.elapsed().mul_f64(GRACE_SHARE).max(LEAST_GRACE);
        self.is_stopped() && Instant::now() > *self.0.end_of_grace.get_or_init(end)
    }

    /// Runs `task`, but abandons it at the stop. What it changes must be whole at every point where it computes.
    pub fn until_stop<T>(&self, task: impl FnOnce() -> T) -> Option<T> {
        self.until(|clock| clock.is_stopped() || clock.is_low(true), task)
    }

    /// The same for work that saves what was reached, and so may go on for a little longer.
    pub fn with_grace<T>(&self, task: impl FnOnce() -> T) -> Option<T> {
        self.until(|clock| clock.is_past_grace() || clock.is_low(false), task)
    }

    fn until<T>(&self, is_due: fn(&Clock) -> bool, task: impl FnOnce() -> T) -> Option<T> {
        if is_due(self) {
            return None;
        }
        let clock = self.clone();
        watch::until(move || is_due(&clock), task)
    }
}

//! Notices that the memory is running out, in time to abandon some work and keep the rest.

use pepcert_sdp::available_memory;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// No search fills more bytes in a second. So the more is free, the longer the system need not be asked.
const FILLING_RATE: f64 = 2e9;
/// What may be taken between two looks, besides a copy of the rows.
const SPARE_BYTES: u64 = 3_000_000;

pub(crate) struct Gauge {
    /// The size of one copy of the problem's rows.
    rows: u64,
    /// When the system was last asked, and what was free then.
    reading: Mutex<(Instant, u64)>,
    has_run_low: AtomicBool,
}

impl Gauge {
    /// `None` where the system does not tell what is free.
    pub fn new(rows: u64) -> Option<Gauge> {
        let reading = Mutex::new((Instant::now(), available_memory()?));
        Some(Gauge { rows, reading, has_run_low: AtomicBool::new(false) })
    }

    /// Whether work must end now. Work that `copies_rows` does so at one stroke, and needs room for that.
    pub fn is_low(&self, copies_rows: bool) -> bool {
        let reserve = SPARE_BYTES + if copies_rows { self.rows } else { 0 };
        let mut reading = self.reading.lock().unwrap_or_else(PoisonError::into_inner);
        let (taken, free) = *reading;
        if taken.elapsed() < Duration::from_secs_f64(free.saturating_sub(reserve) as f64 / FILLING_RATE) {
            return false;
        }
        let free = available_memory().unwrap_or(free);
        *reading = (Instant::now(), free);
        self.has_run_low.fetch_or(free < reserve, Ordering::Relaxed);
        free < reserve
    }

    pub fn has_run_low(&self) -> bool {
        self.has_run_low.load(Ordering::Relaxed)
    }
}

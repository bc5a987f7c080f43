//! Progress on standard error.

use crate::cli::output::Output;
use crate::design::text::decimal;
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// The least time between two lines in a log, unless the value has changed.
const QUIET: Duration = Duration::from_secs(5);

/// One line that is redrawn on a terminal, and a line now and then elsewhere.
pub struct Watch(Mutex<WatchState>);

struct WatchState {
    horizon: u32,
    bar: ProgressBar,
    last_line: Option<(Instant, String)>,
}

impl Watch {
    pub fn new() -> Watch {
        Watch(Mutex::new(WatchState { horizon: 0, bar: ProgressBar::hidden(), last_line: None }))
    }

    /// Shows what is reported while `work` runs.
    pub fn during<T>(&self, horizon: u32, work: impl FnOnce() -> T) -> T {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").expect("the template is fixed");
        let bar = ProgressBar::new_spinner().with_style(style);
        bar.enable_steady_tick(Duration::from_millis(200));
        if let Ok(mut state) = self.0.lock() {
            *state = WatchState { horizon, bar: bar.clone(), last_line: None };
        }
        let result = work();
        bar.finish_and_clear();
        result
    }

    pub fn report(&self, stage: &str, best: Option<f64>) {
        let Ok(mut state) = self.0.lock() else { return };
        let best = best.map(|value| format!("; best so far about {}", decimal(value, 5))).unwrap_or_default();
        let line = format!("N = {}: {stage}{best}", state.horizon);
        if !state.bar.is_hidden() {
            state.bar.set_message(line);
        } else if state.last_line.as_ref().is_none_or(|(time, old)| *old != best || time.elapsed() >= QUIET) {
            Output { json: false }.warn(line);
            state.last_line = Some((Instant::now(), best));
        }
    }
}

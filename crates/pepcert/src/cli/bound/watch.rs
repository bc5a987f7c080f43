//! Progress on a terminal.

use crate::bound::Options;
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// The line on standard error of the work that is going on, if that is a terminal.
#[derive(Clone)]
pub(super) struct StatusLine(Arc<Mutex<ProgressBar>>);

impl StatusLine {
    pub fn new() -> StatusLine {
        StatusLine(Arc::new(Mutex::new(ProgressBar::hidden())))
    }

    /// Options whose progress goes to this line.
    pub fn attach(&self, options: Options) -> Options {
        let line = self.clone();
        options.progress(move |stage, _| {
            line.0.lock().unwrap_or_else(PoisonError::into_inner).set_message(format!(": {stage}"));
        })
    }

    /// Shows `title` and what is reported while `work` runs.
    pub fn during<T>(&self, title: String, work: impl FnOnce() -> T) -> T {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}{wide_msg}");
        let bar = ProgressBar::new_spinner().with_style(style.expect("the template is fixed")).with_prefix(title);
        if bar.is_hidden() {
            return work();
        }
        bar.enable_steady_tick(Duration::from_millis(200));
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = bar.clone();
        let result = work();
        bar.finish_and_clear();
        result
    }
}

//! Progress on a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use pepcert_sdp::SolveProgress;
use std::sync::Arc;
use std::time::Duration;

/// Shows `title` and the solver's state on standard error while `work` runs, if that is a terminal.
pub(super) fn during<T>(
    title: String,
    options: &crate::bound::Options,
    work: impl FnOnce(&crate::bound::Options) -> T,
) -> T {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}{wide_msg}").expect("the template is fixed");
    let bar = ProgressBar::new_spinner().with_style(style).with_prefix(title);
    if bar.is_hidden() {
        return work(options);
    }
    bar.enable_steady_tick(Duration::from_millis(200));
    let (mut options, line) = (options.clone(), bar.clone());
    options.search.solver.progress =
        Some(Arc::new(move |SolveProgress { iteration, rows, error, .. }: &SolveProgress| {
            line.set_message(format!(": iteration {iteration}, {rows} inequalities, error {error:.0e}"));
        }));
    let result = work(&options);
    bar.finish_and_clear();
    result
}

//! The limit on time for the work of `bound` that belongs to no one problem.

use super::super::output::Output;
use crate::bound::Options;
use pepcert_pep::Clock;

/// Runs the search for the proved rates of a method under the limits of one problem. If those end it, says so.
pub(super) fn proving<T>(label: &str, options: &Options, output: Output, search: impl FnOnce() -> T) -> Option<T> {
    let clock = Clock::start(&options.started().solver);
    let found = clock.with_grace(search);
    if let Some(cause) = clock.cause().filter(|_| found.is_none()) {
        output.warn(format!("{label}: {cause} before its theorems were verified, so no proved rate is shown"));
    }
    found
}

//! The files that this process has read, so that a command can keep its outputs off them without listing them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

static FILES: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

pub(crate) fn record(path: &Path) {
    FILES.lock().unwrap_or_else(PoisonError::into_inner).insert(path.into());
}

/// Every path given to [`read_text`](crate::read_text) so far: methods, their imports at any depth, and certificates.
pub fn files_read() -> BTreeSet<PathBuf> {
    FILES.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

//! How much time and memory the check of some evidence may take.

use crate::Error;
use pepcert_algebra::budget::{self, Budget};
use serde::Serialize;

/// Evidence gets one share, and a further one for each so many bytes that it has as JSON without spaces.
const BYTES_PER_SHARE: u64 = 512 << 10;
const MAX_SHARES: u64 = 8;

struct Length(u64);

impl std::io::Write for Length {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0 += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

/// So a small file cannot ask for much. It is never more than the caller has left.
pub fn allowance(evidence: &impl Serialize) -> Budget {
    let mut length = Length(0);
    serde_json::to_writer(&mut length, evidence).expect("every key is a string");
    let (own, left) = (Budget::shares(MAX_SHARES.min(1 + length.0 / BYTES_PER_SHARE)), Budget::left());
    Budget { operations: left.operations.min(own.operations), bytes: left.bytes.min(own.bytes) }
}

pub fn within<T>(budget: Budget, task: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    budget::limited(budget, task).map_err(Error::past)?
}

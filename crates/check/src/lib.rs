//! The exact checker. Only this crate can make a [`Verified`] value.
//! It is trusted; it is internal, and users go through `pepcert` or the program `pepcert-check`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod certificate;
mod fixed;
mod json;
mod plain;
pub mod proofs;
mod reliance;
mod setting;
mod verdict;

pub use certificate::{Certificate, Evidence, FORMAT, VERSION};
pub use fixed::{check_bound, check_counterexample, comparison, trace_bound};
pub use json::MAX_FILE_BYTES;
use pepcert_method::limits;
pub use plain::is_plainly_true;
pub use reliance::{assumptions, granted_by_measure};
pub use setting::{setting, strongest_horizon};
pub use verdict::{Established, Rejection, Verdict, Verified, WordedStatement};

//! The exact checker. Only this crate can make a [`Verified`] value.
//! It is trusted; it is internal, and users go through `pepcert` or the program `pepcert-check`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod certificate;
mod describe;
pub mod fixed;
pub mod instance;
mod json;
mod limits;
pub mod proofs;
mod reliance;
mod verdict;

pub use certificate::{Certificate, Evidence, FORMAT, VERSION};
pub use describe::setting;
pub use json::MAX_FILE_BYTES;
pub use reliance::{assumptions, granted_by_measure, is_plainly_true};
pub use verdict::{Rejection, Statement, Verdict, Verified};

//! Verify, bound, design and run first-order optimization methods, with exact certificates.
//!
//! Start from a [`Method`]. Each module holds the options and the results of one thing that can be done with it.
//!
//! ```
//! use pepcert::{Method, bound, verify};
//!
//! let worst = Method::load("gd")?.bound(5, &bound::Options::default())?;
//! let report = verify::check(&worst.certificate().expect("it is certified"))?;
//! assert!(report.results[0].statement.contains("<= 1/22"));
//! # Ok::<(), pepcert::Error>(())
//! ```
//!
//! All that these pages show is stable. The wording of messages and reports is not, nor are the crates `pepcert-*`.
#![deny(missing_docs)]

pub mod bound;
mod cli;
pub mod design;
pub mod discover;
mod error;
pub mod explain;
mod method;
pub mod run;
pub mod structure;
#[doc(hidden)]
pub mod unstable;
pub mod verify;

pub use error::Error;
pub use method::Method;

#[cfg(doctest)]
#[doc = include_str!("../library.md")]
struct LibraryPage;

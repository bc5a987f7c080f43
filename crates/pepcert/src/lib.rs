//! Verify, bound, design and run first-order optimization methods, with exact certificates.
//!
//! Start from a [`Method`]. Each module holds the options and the results of one thing that can be done with it.
//! A result implements `Serialize` with the JSON of its command, and options implement `Deserialize`.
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
// Some private items serve only the command line. The default build finds those that serve nothing.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

pub mod bound;
#[cfg(feature = "cli")]
pub mod cli;
mod common;
pub mod design;
pub mod discover;
mod error;
pub mod explain;
pub mod file;
pub mod list;
mod method;
pub mod run;
pub mod show;
pub mod structure;
pub mod verify;

pub use error::{Error, ErrorKind};
pub use method::Method;
#[doc(inline)]
pub use pepcert_catalogue::Location as Span;

#[cfg(doctest)]
#[doc = include_str!("../library.md")]
struct LibraryPage;

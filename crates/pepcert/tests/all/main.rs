//! The tests of the library and the command line, in one binary.

mod bound;
mod catalogue;
#[cfg(unix)]
mod compatibility;
mod design;
mod discover;
#[cfg(unix)]
mod docs;
mod explain;
mod faults;
mod instances;
#[cfg(target_os = "linux")]
mod memory;
mod paper_bounds;
mod run;
#[cfg(unix)]
mod shell;
mod structure;
#[cfg(unix)]
mod terminal;
mod verify;

//! The tests of the library and the command line, in one binary.

mod bound;
mod catalogue;
#[cfg(unix)]
mod compatibility;
mod design;
mod discover;
#[cfg(unix)]
mod docs;
mod drawn_bounds;
mod explain;
mod instances;
mod paper_bounds;
mod proved_rates;
mod run;
#[cfg(unix)]
mod shell;
mod structure;
#[cfg(unix)]
mod terminal;
mod verify;

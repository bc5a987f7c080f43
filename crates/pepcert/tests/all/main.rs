//! The tests of the library and the command line, in one binary.

mod bound;
mod catalogue;
mod classes;
#[cfg(unix)]
mod compatibility;
#[cfg(unix)]
mod data;
mod design;
mod discover;
#[cfg(unix)]
mod docs;
mod drawn_bounds;
mod errors;
mod explain;
mod faults;
#[cfg(unix)]
mod figures;
mod flat;
mod hiding;
mod instances;
#[cfg(unix)]
mod interface;
mod meaning;
#[cfg(target_os = "linux")]
mod memory;
#[cfg(unix)]
mod outputs;
mod paper_bounds;
mod proved_rates;
mod readings;
#[cfg(unix)]
mod released;
mod run;
#[cfg(unix)]
mod shell;
mod structure;
#[cfg(unix)]
mod terminal;
mod verify;

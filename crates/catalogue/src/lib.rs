//! The built-in methods, the loading of method files with their imports, and messages that point into them.
//! This crate is internal; users go through `pepcert`.

mod entries;
mod ledger;
mod load;
mod message;

pub use entries::{Entry, REFERENCES, UNCOVERED, check_override, entries, find};
pub use ledger::files_read;
pub use load::{LoadError, files_under, load, load_entry, load_sources, load_text, read_text};
pub use message::{Diagnostic, Location, likely};

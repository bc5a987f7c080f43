//! The tests of this crate, in one program.

mod forms;
mod reading;
mod values;

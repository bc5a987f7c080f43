//! The method language: syntax, types, the meaning of a file and the class inequalities.
//! This crate is trusted; it is internal, and users go through `pepcert`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

pub mod classes;
mod lexer;
pub mod limits;
mod parser;
mod print;
mod program;
mod resolve;
mod source;
mod steps;
mod syntax;

pub use parser::imports;
pub use pepcert_core::*;
pub use program::{Abbreviated, Choice, Limit, Program};
pub use source::{Error, Result, Source, Sources, decode, fail, printable};
pub use steps::Step;

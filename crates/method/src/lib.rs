//! The method language: syntax, types, the meaning of a file, the class inequalities and unrolling.
//! This crate is trusted; it is internal, and users go through `pepcert`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

pub mod classes;
pub mod gram;
mod lexer;
mod parser;
mod print;
mod program;
mod resolve;
mod source;
mod steps;
mod syntax;
pub mod unroll;

pub use parser::imports;
pub use pepcert_core::*;
pub use program::{Abbreviated, Choice, Limit, Program};
pub use source::{Error, Source, Sources, decode, printable};
pub use steps::Step;

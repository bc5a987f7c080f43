//! The method language: syntax, types, the meaning of a file and the prelude of classes and steps.
//! This crate is trusted; it is internal, and users go through `pepcert`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

pub mod describe;
mod flat;
mod lexer;
pub mod limits;
mod parser;
pub mod prelude;
mod print;
mod program;
pub mod resolve;
mod source;
mod steps;
pub mod syntax;

pub use flat::Flat;
pub use parser::{expression as parse_expression, items as parse_items};
pub use pepcert_core::*;
pub use program::{Choice, Limit, Program};
pub use source::{Error, ErrorKind, Result, Source, Sources, UnknownName, Wanted, decode, fail, printable};
pub use steps::{BuiltInStep, Operation};

//! The method language: syntax, types, the meaning of a file, the class inequalities and unrolling.
//! This crate is trusted; it is internal, and users go through `pepcert`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod classes;
mod expr;
pub mod gram;
pub mod identity;
mod lexer;
mod parser;
mod print;
mod program;
mod resolve;
mod source;
mod steps;
mod syntax;
pub mod unroll;

pub use classes::{Axiom, Class, Reach, Slot};
pub use expr::{Condition, Expr, Fold, Kind, Name, OracleId, Query, Type, Var, sides};
pub use parser::imports;
pub use program::{
    Abbreviated, Action, Choice, Claim, ClaimKind, Fact, Family, Hint, Limit, Line, Loop, Measure, Oracle, Program,
    Script, Statement, StepHypothesis, Term,
};
pub use source::{Error, Source, Sources, Span, decode, printable};
pub use steps::Step;

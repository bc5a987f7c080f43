//! The flat, typed form of a method: expressions, statements, classes and claims. It has no parser and no printer.
//! This crate is trusted; it is internal, and users go through `pepcert`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod class;
mod expr;
pub mod identity;
mod key;
mod program;
mod span;

pub use class::{Axiom, Class, Companions, Motion, Property, Reach, Slot, Spectrum, Subclass};
pub use expr::{Condition, Expr, FamilyName, Fold, Kind, Name, OracleId, Query, Type, Var, region_of, sides};
pub use key::Key;
pub use program::{Action, Claim, ClaimKind, Core, Family, Loop, Measure, Oracle, Statement, StepHypothesis};
pub use span::Span;

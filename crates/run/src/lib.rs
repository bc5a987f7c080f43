//! Runs first-order methods on real vectors. This crate is internal; users go through `pepcert::run`.
#![warn(missing_docs)]

mod accurate;
mod builtin;
pub mod data;
mod dense;
mod error;
mod json;
mod matrix;
mod native;
mod oracle;
pub mod penalties;
mod pep;
mod problem;
pub mod problems;
mod random;
mod runnable;
mod runner;
mod spectrum;
mod vector;
mod wrappers;

pub use accurate::Reference;
pub use builtin::Builtin;
pub use error::Error;
pub use matrix::Matrix;
pub use oracle::{Constants, Function, Operator, Prox, ProxKind};
pub use pep::{AcceptedBound, BoundQuestion, Check, Guarantee, Metric, MetricBounds, Pep};
pub use problem::{Calls, Problem, assuming};
pub use runnable::{EarlyStop, Observer, Runnable, Settings, Solver};
pub use runner::{Options, Run, Sample, Status, run};

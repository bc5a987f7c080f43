//! All that must be trusted for a result about one N: a bound on a measure, an instance, or a counterexample.
//! This crate is trusted; it is internal, and users go through `pepcert`.
//!
//! [`unroll`] runs a method for one N over any kind of number and vector. [`gram`] runs it on unknown vectors, and
//! [`instance`] on explicit ones. A check ends in a [`bound::AcceptedEnd`] or an [`instance::Refutation`], and nothing
//! else can make those.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

pub mod bound;
pub mod gram;
pub mod instance;
mod numbers;
pub mod unroll;

pub use numbers::{Ball, Balls, Interval, Operation, Real, Reals};

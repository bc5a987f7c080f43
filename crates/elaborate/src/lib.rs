//! The elaborator: from a proof as a certificate has it, to a trace with every reason that the kernel asks for.
//!
//! A [`Proof`] leaves out the signs that are evident and all reasoning on indices. A [`Context`] finds them, with a
//! table of known signs and Fourier-Motzkin elimination. Searches use the same context, which then writes no trace.
//! Nothing here is trusted: a fault can lose a proof, or let a true but empty claim pass, and no more.
//! This crate is internal; users go through `pepcert`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod context;
mod evaluate;
mod evident;
mod facts;
mod fault;
mod indices;
mod knowledge;
mod powers;
mod proof;
mod steps;
pub mod stored;
mod trace;
mod trials;
mod vacuity;

pub use context::Context;
pub use fault::Fault;
pub use indices::{Decide, cover};
pub use proof::{Derivation, Proof, ProofStep, Summand};
pub use trace::{order, trace, trace_of_claim};
pub use trials::Trials;
pub use vacuity::Vacuity;

use pepcert_kernel::Kernel;
use pepcert_method::Program;

/// A method with its names, and what the kernel has accepted of it.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub program: &'a Program,
    pub kernel: &'a Kernel,
}

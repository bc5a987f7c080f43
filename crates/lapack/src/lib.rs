//! Dense linear algebra on faer, compiled once.
//!
//! - [`dense`] has a matrix type and non-generic routines on it.
//! - The crate also exports the eleven BLAS and LAPACK routines that Clarabel links, in both precisions, so that a
//!   build needs no Fortran and no system library. They and the entry point of the Python module are the only unsafe
//!   code of pepcert. With the feature `system-blas` the system's `libblas` and `liblapack` are linked instead.

pub mod dense;
mod factor;
#[cfg(not(feature = "system-blas"))]
#[allow(unsafe_code)]
mod fortran;
mod matrix;

#[cfg(feature = "system-blas")]
#[allow(unsafe_code)]
#[link(name = "lapack")]
#[link(name = "blas")]
unsafe extern "C" {}

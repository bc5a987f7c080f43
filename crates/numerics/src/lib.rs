//! What the searches share to go from floats to exact numbers: continued fractions, exact elimination, and every
//! tolerance with its reason. Nothing here is trusted. This crate is internal; users go through `pepcert`.
#![warn(missing_docs)]

pub mod elimination;
pub mod fractions;
pub mod tolerance;

//! Worst cases for one N: builds the semidefinite program of a method, solves it, and rounds the solution to a
//! certificate. Nothing here is trusted. This crate is internal; users go through `pepcert`.

mod accepted;
mod bound;
mod clock;
mod collapse;
mod convert;
mod defect;
mod diagnose;
mod estimate;
mod exact;
mod face;
mod floats;
mod gaps;
mod gauge;
mod level;
pub mod lower;
mod memory;
mod model;
mod outcome;
mod rows;
mod sketch;
mod unbounded;
mod units;
mod upper;

pub use bound::{Options, bound};
pub use clock::Clock;
pub use convert::converted;
pub use estimate::{Estimate, estimate};
pub use exact::Question;
pub use face::Face;
pub use floats::Floats;
pub use memory::MemoryNeed;
pub use model::{Model, ModelLayout, Spectral};
pub use outcome::{BoundStatus, Multiplier, Outcome};
pub use rows::all_rows;
pub use sketch::sketch;
pub use units::Basis;
pub use upper::cases;

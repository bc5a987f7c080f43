//! Every threshold by which a search or a run takes a float for zero, two floats for equal, or an answer for good
//! enough.
//!
//! A tolerance is relative unless it says otherwise. No verdict rests on one: a wrong value can only lose a result, or
//! digits of it. The parameters of a numerical method, such as its step rules, are named beside that method.

mod design;
mod lower;
mod potential;
mod proof;
mod rounding;
mod run;
mod solver;
mod upper;

pub use design::*;
pub use lower::*;
pub use potential::*;
pub use proof::*;
pub use rounding::*;
pub use run::*;
pub use solver::*;
pub use upper::*;

//! Finds the potential of a method, with formulas for its coefficients, from the method's worst cases at a few N.
//!
//! 1. `outline` and `ansatz` list all that a proof by a potential could be made of.
//! 2. `solve` finds the best such proof for one N, with a separate number for each coefficient at each index.
//! 3. `thin` leaves out what that proof can do without, until it is the only one of its kind.
//! 4. `fit` and `guess` find formulas for its numbers, from samples at other N and parameters.
//! 5. `write` makes a file of them, with the lemmas from `signs` that it needs. Only the checker's verdict on that file counts.
//!
//! Nothing here is trusted. This crate is internal; users go through `pepcert`.

mod ansatz;
mod complete;
mod factors;
mod fit;
mod guess;
mod outline;
mod parameters;
mod sample;
mod search;
mod signs;
mod solve;
mod thin;
mod write;

pub use complete::FoundTheorem;
pub use search::discover;

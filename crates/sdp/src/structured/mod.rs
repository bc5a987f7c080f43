//! The structured engine: an infeasible primal-dual interior-point method with Nesterov-Todd scaling and Mehrotra's
//! corrector, for rows that are short sums of products `inner(u, v)`.
//!
//! Write `X` for the Gram matrix. Each row of the working set is `b + a f + <A, X> = s`, with `s >= 0` or `s = 0`.
//! A matrix inequality is a further block of `X`, tied to its entries by equalities.
//!
//! | Module | Job |
//! |---|---|
//! | `shift`, `compress` | Rewrite each row with the fewest products |
//! | `operator`, `model` | The working set as linear maps |
//! | `start`, `point` | The iterate, kept as a scaling `G` and a diagonal `D`: `X = G D G^T`, `G^T S G = D` |
//! | `basis`, `schur` | The linear system of a step, with the free scalars eliminated |
//! | `newton`, `step`, `lanczos` | Directions and step lengths |
//! | `pricing` | Which rows enter and leave the working set |
//! | `quality`, `path`, `rounds` | The stopping rules, the iteration, and the public driver |

mod basis;
mod compress;
mod lanczos;
mod model;
mod newton;
mod operator;
mod path;
mod point;
mod pricing;
mod quality;
mod rounds;
mod schur;
mod shift;
mod start;
mod step;

pub use rounds::{BYTES_PER_PAIR, Rounds};
pub(crate) use rounds::{memory_estimate, solve, starting_rows};

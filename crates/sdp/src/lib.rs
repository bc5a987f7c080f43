//! Semidefinite programs with the structure of performance estimation, and two engines that solve them.
//!
//! A [`SdpProblem`] maximises an affine [`Form`] of a Gram matrix `G >= 0` and of free scalars `f`, subject to rows
//! `form >= 0` or `form == 0` and to linear matrix inequalities `M_k >= 0`. Its dual asks for multipliers `y`,
//! nonnegative on inequalities, and matrices `Z_k >= 0` and `S >= 0` such that, for all `G` and `f`,
//!
//! ```text
//! objective + sum_r y_r * row_r + sum_k <Z_k, M_k> = bound - <S, G>
//! ```
//!
//! Everything here is floating point and proves nothing: it supplies candidates for the exact checker.
//!
//! One step of gradient descent on a 1-smooth convex function, with the minimizer at the origin:
//!
//! ```
//! use pepcert_sdp::{Engine, Form, SdpProblem, Row, SolveSettings, SolveStatus, solve};
//!
//! // The Gram basis is x0, g0, g1; the scalars are f0, f1.
//! let mut problem = SdpProblem::new(3, 2);
//! let [x0, g0, g1] = [0, 1, 2].map(|i| problem.add_vector(vec![(i, 1.0)]));
//! let x1 = problem.add_vector(vec![(0, 1.0), (1, -1.0)]);
//! let zero = problem.add_vector(vec![]);
//! let points = [(x0, g0, vec![(0, 1.0)]), (x1, g1, vec![(1, 1.0)]), (zero, zero, vec![])];
//! for (xi, gi, fi) in &points {
//!     for (xj, gj, fj) in points.iter().filter(|other| other.0 != *xi) {
//!         // fi - fj - <gj, xi - xj> - |gi - gj|^2 / 2 >= 0
//!         let mut form = Form::default()
//!             .with_product(-1.0, vec![(*gj, 1.0)], vec![(*xi, 1.0), (*xj, -1.0)])
//!             .with_square(-0.5, vec![(*gi, 1.0), (*gj, -1.0)]);
//!         form.scalars.extend(fi.iter().copied().chain(fj.iter().map(|&(index, one)| (index, -1.0 * one))));
//!         problem.add_row(Row::nonnegative(form));
//!     }
//! }
//! problem.add_row(Row::nonnegative(Form::constant(1.0).with_square(-1.0, vec![(x0, 1.0)])));
//! problem.objective = Form::default().with_scalar(1, 1.0);
//!
//! let solution = solve(&problem, Engine::Auto, &SolveSettings::default())?;
//! assert_eq!(solution.status, SolveStatus::Optimal);
//! assert!((solution.best.dual.bound - 1.0 / 6.0).abs() < 1e-7);
//! # Ok::<(), pepcert_sdp::Error>(())
//! ```
//!
//! [`solve`] always answers for all rows. On large problems use [`Rounds`], whose first round takes only the
//! [starting](Row::starting) rows.
//!
//! # Points that survive rounding
//!
//! Both engines stay inside the cones, but meet the linear equations only up to a residual. The structured engine
//! removes the dual residual entirely where it can, so its multipliers usually round as they are. If the slack that
//! [`SdpProblem::slack`] computes from them is too near to singular,
//!
//! - take one of [`Solution::earlier`], which lie further inside, or
//! - solve again after [`SdpProblem::add_dual_margin`], or after [`SdpProblem::add_primal_margin`] for the primal.

// Clarabel names a field with a Greek letter.
#![allow(mixed_script_confusables)]

mod breakdown;
mod clarabel_engine;
mod detached;
mod engine;
mod error;
mod evaluate;
mod memory;
mod problem;
mod settings;
mod solution;
mod structured;

pub use clarabel_engine::BYTES_PER_PAIR as CLARABEL_BYTES_PER_PAIR;
pub use engine::{Engine, memory_estimate, solve};
pub use error::Error;
pub use memory::{Bytes, available_addresses, available_memory};
pub use pepcert_lapack::dense;
pub use problem::{Form, Lmi, Product, Row, SdpProblem, Sense, Sparse};
pub use settings::{ProgressCallback, SolveProgress, SolveSettings};
pub use solution::{Dual, Iterate, Primal, Solution, SolveStatus};
pub use structured::{BYTES_PER_PAIR as STRUCTURED_BYTES_PER_PAIR, Rounds};

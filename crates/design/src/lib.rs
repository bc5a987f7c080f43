//! Searches for the values of a method's tunables with the smallest worst case. Everything here is floating point and
//! proves nothing: it proposes short fractions, which the caller has certified. This crate is internal; users go
//! through `pepcert`.
//!
//! | Module | Job |
//! |---|---|
//! | `survey`, `tunables`, `exact` | Which tunables there are, and their ranges |
//! | `jet`, `slopes`, `cases`, `landscape` | The worst case and its derivatives |
//! | `step`, `descent` | Local search |
//! | `starts`, `race`, `workers`, `search`, `checkpoint` | Global search |
//! | `round`, `fill` | Short fractions, and a method file that holds them |

mod cases;
mod checkpoint;
mod descent;
mod exact;
mod fill;
mod jet;
mod landscape;
mod race;
mod round;
mod search;
mod slopes;
mod starts;
mod step;
mod survey;
mod tunables;
mod workers;

pub use checkpoint::{Candidate, Checkpoint};
pub use exact::RationalScalars;
pub use fill::fill;
pub use landscape::Landscape;
pub use round::{roundings, to_float};
pub use search::{Progress, SearchPlan, search};
pub use tunables::{Tunables, is_set};
pub use workers::on_one_thread;

use pepcert_fixed::unroll::Settings;
use pepcert_method::{Measure, Program};

/// What is to be made small.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    pub program: &'a Program,
    pub measure: &'a Measure,
    /// A tunable that has a setting keeps it.
    pub settings: &'a Settings,
}

//! The search for proofs that hold for every N. Nothing here is trusted: each verdict comes from the checker.
//! This crate is internal; users go through `pepcert`.

mod at_home;
mod carry;
mod conclude;
pub mod corollary;
pub mod discover;
mod expressions;
mod failure;
mod families;
mod file;
mod gather;
mod goals;
mod invariants;
mod leaf;
mod plan;
pub mod proposal;
pub mod rates;
mod script;
mod sign;
mod squares;
mod submit;
mod suggest;
mod weights;

pub use at_home::AtHome;
use pepcert_algebra::budget::{Budget, limited};
use pepcert_check::{Certificate, Verified, WordedStatement};
use pepcert_method::{Error, Sources};

/// Each search in a file has its own, much smaller budget.
const FILE_BUDGET: Budget = Budget { bytes: 2 << 30, ..Budget::shares(100) };

/// What became of the lemmas and theorems in a method's own file.
#[derive(Default)]
pub struct Proved {
    pub outcomes: Vec<ClaimOutcome>,
    /// From [`AtHome::prove`]: the imported claims that are verified neither where they land nor in their own file.
    pub failed_imports: Vec<ClaimOutcome>,
    /// Likewise those that are verified in their own file only.
    pub not_carried_over: Vec<ClaimOutcome>,
    /// Present if there are claims and all are verified.
    pub certificate: Option<Certificate>,
    /// Otherwise the evidence for those that are verified, if any is.
    pub partial: Option<Certificate>,
}

pub struct ClaimOutcome {
    /// A position in `Program::claims`.
    pub claim: usize,
    pub result: Result<Verified, Box<Unproved>>,
    /// For a claim proved `by auto`: the proof that was found, ready to stand in its place.
    pub suggestion: Option<String>,
}

pub struct Unproved {
    pub statement: WordedStatement,
    pub cause: Error,
    /// The proof as it is written does not work. Otherwise the search gave up.
    pub definite: bool,
}

/// An error means that the method itself is faulty.
pub fn prove(sources: &Sources) -> Result<Proved, Error> {
    within_limits(|| file::prove(sources))
}

fn within_limits<T: Send>(task: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
    pepcert_check::proofs::with_deep_stack(|| limited(FILE_BUDGET, task).map_err(Error::past)?)
}

//! Proofs for every N, every parameter value and every dimension.
//!
//! A [`Theory`] accepts claims one after another. A [`Proof`] splits a [`Goal`] by induction and by cases, and each
//! remaining case is derived in a fresh [`Context`] by a list of [`Step`]s. `docs/trust.md` says why this is sound.

mod context;
mod evaluate;
mod facts;
mod fault;
mod goal;
mod knowledge;
mod layout;
mod obligations;
mod oracles;
mod points;
mod proof;
mod steps;
pub mod stored;
mod theory;
mod trials;
mod vacuity;

pub use context::{Atom, Context, Value};
pub use evaluate::is_scalar;
pub use fault::Fault;
pub use goal::Goal;
pub(crate) use goal::{horizon, outer_premises};
pub use layout::{Layout, Site};
pub use obligations::Obligation;
pub use proof::{Derivation, Direction, Proof, Step, Summand};
pub use theory::Theory;

use crate::{Verdict, limits};
use pepcert_algebra::watch;
use pepcert_method::{Error, Limit, Sources, Span};
use stored::{ClaimProof, ObligationProof};

/// The deepest evaluation that the limits allow takes under 2 MiB when optimised. All of the stack counts against a
/// limit on addresses, used or not.
const STACK_BYTES: usize = 32 << 20;

/// Runs `task` on a thread with room for the checker's recursion.
pub fn with_deep_stack<T: Send>(task: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, watch::inherited(task));
        let thread = thread.map_err(|cause| Error::new(Span::NONE, format!("cannot start a thread: {cause}")))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// A verdict on each lemma and theorem of the method's own file.
pub(crate) fn replay(
    sources: &Sources,
    claims: &[ClaimProof],
    obligations: &[ObligationProof],
) -> Result<Vec<Verdict>, Error> {
    if claims.len().max(obligations.len()) > Limit::CLAIMS {
        return Err(Error::new(Span::NONE, format!("past the limit of {} claims or obligations", Limit::CLAIMS)));
    }
    let allowance = limits::allowance(&(claims, obligations));
    let verdicts =
        with_deep_stack(|| limits::within(allowance, || Ok(Theory::new(sources)?.replay(claims, obligations))))?;
    if verdicts.is_empty() {
        Err(Error::new(Span::NONE, "the certificate's method has no claim"))
    } else {
        Ok(verdicts)
    }
}

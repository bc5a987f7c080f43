//! Certificates with proofs for every N, every parameter value and every dimension.

mod replay;
mod theory;

pub use replay::Traced;
pub(crate) use replay::verdicts;
pub use theory::{Accepted, Theory};

use pepcert_algebra::watch;
use pepcert_method::{Error, Span};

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

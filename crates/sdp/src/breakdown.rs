//! Clarabel gives up on some hard problems by a panic. Those are caught without a word; any other panic is a fault.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// What Clarabel says when an eigenvalue problem, a singular value problem or a sparse factorisation fails. Its panics
/// carry only text, so there is no type to tell them by.
const SIGNS: [&str; 3] = ["Eigval error", "SVD error", "ZeroPivot"];

thread_local! {
    static CATCHING: Cell<bool> = const { Cell::new(false) };
}

fn breakdown(payload: &dyn Any) -> Option<&String> {
    payload.downcast_ref::<String>().filter(|message| SIGNS.iter().any(|sign| message.contains(sign)))
}

/// Runs `work`, and turns a breakdown into its message.
pub(crate) fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !CATCHING.get() || breakdown(info.payload()).is_none() {
                previous(info);
            }
        }));
    });
    let outer = CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(outer);
    outcome.map_err(|payload| breakdown(&*payload).cloned().unwrap_or_else(|| panic::resume_unwind(payload)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_breakdown_becomes_its_message() {
        let failing = |message: &str| catch(|| panic::panic_any(message.to_string()));
        assert_eq!(catch(|| 1), Ok(1));
        assert_eq!(failing("Eigval error: 2"), Err::<(), _>("Eigval error: 2".into()));
        assert!(panic::catch_unwind(|| failing("index out of bounds")).is_err());
        assert!(!CATCHING.get());
    }
}

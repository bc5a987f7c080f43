//! A limit on the work of one attempt in a search, which goes on with another when it is passed. It counts operations
//! and not time, so every machine stops at the same place.

use crate::{TooLarge, budget};
use std::cell::Cell;

thread_local! {
    static LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// One unit is about one operation on a term of a polynomial.
pub fn spend(units: usize) -> Result<(), TooLarge> {
    budget::charge(units.saturating_mul(50));
    LEFT.set(LEFT.get().saturating_sub(units as u64));
    if LEFT.get() == 0 { Err(TooLarge("the work for one proof")) } else { Ok(()) }
}

/// Runs `task` with at most `units` of what is left.
pub fn within<T>(units: u64, task: impl FnOnce() -> T) -> T {
    /// Gives back what was withheld, even if a budget ends the task.
    struct Withheld(u64);
    impl Drop for Withheld {
        fn drop(&mut self) {
            LEFT.set(LEFT.get() + self.0);
        }
    }
    let _rest = Withheld(LEFT.get().saturating_sub(units));
    LEFT.set(units.min(LEFT.get()));
    task()
}

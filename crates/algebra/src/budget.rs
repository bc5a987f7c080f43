//! A limit on the time and the memory of a computation. Both are estimated from the sizes of what it handles, so every
//! machine stops at the same place.
//!
//! Past the limit the computation unwinds to [`limited`], with no panic message. So no code has to pass the refusal on,
//! and none can go on from a result that was cut short. Outside `limited` there is no limit.

use crate::{Rational, TooLarge, watch};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// `operations` take about a nanosecond each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    pub operations: u64,
    pub bytes: u64,
}

impl Budget {
    pub const UNLIMITED: Budget = Budget { operations: u64::MAX, bytes: u64::MAX };
    /// What any one statement may take.
    pub const SHARE: Budget = Budget { operations: 4_000_000_000, bytes: 1 << 30 };

    pub const fn shares(count: u64) -> Budget {
        Budget { operations: count * Budget::SHARE.operations, bytes: count * Budget::SHARE.bytes }
    }

    /// What the running computation may still take.
    pub fn left() -> Budget {
        Budget { operations: OPERATIONS.get(), bytes: BYTES.get() }
    }

    fn grant(self) {
        OPERATIONS.set(self.operations);
        BYTES.set(self.bytes);
    }
}

thread_local! {
    static OPERATIONS: Cell<u64> = const { Cell::new(u64::MAX) };
    static BYTES: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// Runs `task` within the budget, and within what is left of the one around it. Its memory counts as free afterwards.
/// It must not wait in a pool of threads, where this thread would take up other work.
pub fn limited<T>(budget: Budget, task: impl FnOnce() -> T) -> Result<T, TooLarge> {
    let before = Budget::left();
    let operations = budget.operations.min(before.operations);
    Budget { operations, bytes: budget.bytes.min(before.bytes) }.grant();
    let result = catch_unwind(AssertUnwindSafe(task));
    let spent = if before.operations == u64::MAX { 0 } else { operations - OPERATIONS.get() };
    Budget { operations: before.operations - spent, ..before }.grant();
    result.map_err(|cause| cause.downcast().map_or_else(|panic| resume_unwind(panic), |limit| *limit))
}

/// Runs `task` on an account of its own, which it draws down. Nothing counts against the budget around it.
pub fn on_account<T>(account: &mut Budget, task: impl FnOnce() -> T) -> Result<T, TooLarge> {
    struct Restore(Budget);
    impl Drop for Restore {
        fn drop(&mut self) {
            self.0.grant();
        }
    }
    let _around = Restore(Budget::left());
    account.grant();
    let result = limited(*account, task);
    account.operations = OPERATIONS.get();
    result
}

/// For what is made once for the whole process, which no refusal may leave half made.
pub fn exempt<T>(task: impl FnOnce() -> T) -> T {
    let before = Budget::left();
    Budget::UNLIMITED.grant();
    let result = watch::unwatched(task);
    before.grant();
    result
}

#[inline]
fn take(left: &Cell<u64>, amount: usize, limit: &'static str) {
    if left.get() != u64::MAX {
        left.set(left.get().checked_sub(amount as u64).unwrap_or_else(|| resume_unwind(Box::new(TooLarge(limit)))));
    }
}

#[inline]
pub fn charge(operations: usize) {
    watch::tick(operations);
    OPERATIONS.with(|left| take(left, operations, "the work of a check"));
}

/// Counts memory that may stay in use to the end of the computation, and the time to fill it.
#[inline]
pub fn keep(bytes: usize) {
    charge(bytes / 4);
    BYTES.with(|left| take(left, bytes, "the memory of a check"));
}

/// Counts memory for as long as it lives, and again in each clone. It takes no part in comparisons.
#[derive(Debug, Default)]
pub struct Reservation(usize);

impl Reservation {
    #[inline]
    pub fn new(bytes: usize) -> Reservation {
        keep(bytes);
        Reservation(bytes)
    }
}

impl Clone for Reservation {
    fn clone(&self) -> Reservation {
        Reservation::new(self.0)
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        BYTES.set(BYTES.get().saturating_add(self.0 as u64));
    }
}

impl PartialEq for Reservation {
    fn eq(&self, _: &Reservation) -> bool {
        true
    }
}

impl Eq for Reservation {}

impl PartialOrd for Reservation {
    fn partial_cmp(&self, other: &Reservation) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Reservation {
    fn cmp(&self, _: &Reservation) -> std::cmp::Ordering {
        std::cmp::Ordering::Equal
    }
}

impl std::hash::Hash for Reservation {
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

/// The memory of an integer of so many bits.
#[inline]
pub fn bytes(bits: u64) -> usize {
    64 + bits as usize / 8
}

#[inline]
pub fn bits(value: &Rational) -> u64 {
    value.numer().bits() + value.denom().bits()
}

/// Charges for a product, a quotient or a root of integers of so many bits.
#[inline]
pub fn charge_product(a: u64, b: u64) {
    charge((2 + a as usize / 64).saturating_mul(2 + b as usize / 128).max(40));
}

/// Charges for a greatest common divisor, which takes one pass over the numbers for each bit.
#[inline]
pub fn charge_gcd(bits: u64) {
    charge((10 + bits as usize).saturating_mul(10 + bits as usize / 400));
}

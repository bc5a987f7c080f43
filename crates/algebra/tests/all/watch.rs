//! Computations that are abandoned.

use pepcert_algebra::budget::{self, Budget};
use pepcert_algebra::watch;
use std::cell::Cell;

const LONG: usize = 1_000_000;

#[test]
fn an_abandoned_task_is_no_refusal_by_a_budget() {
    let task = || budget::limited(Budget::SHARE, || budget::charge(LONG));
    assert_eq!(watch::until(|| true, task), None);
    assert_eq!(watch::until(|| false, task), Some(Ok(())));
    assert_eq!(Budget::left(), Budget::UNLIMITED);
}

#[test]
fn only_the_innermost_watch_counts() {
    let finished = Cell::new(0);
    let outer = watch::until(
        || true,
        || {
            budget::exempt(|| budget::charge(LONG));
            finished.set(1);
            watch::until(|| false, || watch::tick(LONG)).expect("its own watch is not due");
            finished.set(2);
            watch::tick(LONG);
        },
    );
    assert_eq!((outer, finished.get()), (None, 2));
}

#[test]
fn another_thread_can_inherit_the_watch() {
    let elsewhere = || std::thread::spawn(watch::inherited(|| watch::tick(LONG))).join();
    let task = || elsewhere().unwrap_or_else(|cause| std::panic::resume_unwind(cause));
    assert_eq!(watch::until(|| true, task), None);
    assert_eq!(watch::until(|| false, task), Some(()));
}

#[test]
fn a_panic_passes_through() {
    let caught = std::panic::catch_unwind(|| watch::until(|| true, || std::panic::resume_unwind(Box::new(7))));
    assert_eq!(caught.unwrap_err().downcast_ref(), Some(&7));
}

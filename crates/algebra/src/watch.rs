//! Lets a search abandon a computation when its time is up.
//!
//! The computation unwinds to [`until`], as it does past a [budget](crate::budget). So it yields no result at all: a
//! check that is abandoned gives no verdict. Outside `until` nothing is ever abandoned.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

/// The operations between two looks at the watch: about a twentieth of a millisecond.
const INTERVAL: usize = 50_000;

type Watch = Option<Arc<dyn Fn() -> bool + Send + Sync>>;

thread_local! {
    static WATCH: RefCell<Watch> = const { RefCell::new(None) };
    static TO_NEXT_LOOK: Cell<usize> = const { Cell::new(INTERVAL) };
}

struct Abandoned;

fn under<T>(watch: Watch, task: impl FnOnce() -> T) -> std::thread::Result<T> {
    let outer = WATCH.replace(watch);
    let result = catch_unwind(AssertUnwindSafe(task));
    WATCH.set(outer);
    result
}

/// Runs `task`, and abandons it once `is_due`. Meanwhile the watch of an `until` around it is off.
pub fn until<T>(is_due: impl Fn() -> bool + Send + Sync + 'static, task: impl FnOnce() -> T) -> Option<T> {
    match under(Some(Arc::new(is_due)), task) {
        Ok(result) => Some(result),
        Err(cause) if cause.is::<Abandoned>() => None,
        Err(cause) => resume_unwind(cause),
    }
}

/// `task` under the watch of this thread, for another thread to run. If that one unwinds, this one must do so too.
pub fn inherited<T>(task: impl FnOnce() -> T) -> impl FnOnce() -> T {
    let watch = WATCH.with_borrow(Clone::clone);
    || under(watch, task).unwrap_or_else(|cause| resume_unwind(cause))
}

/// Runs `task` to its end.
pub(crate) fn unwatched<T>(task: impl FnOnce() -> T) -> T {
    under(None, task).unwrap_or_else(|cause| resume_unwind(cause))
}

/// Counts operations of about a nanosecond. All that is charged to a budget is counted here too.
#[inline]
pub fn tick(operations: usize) {
    match TO_NEXT_LOOK.get().checked_sub(operations) {
        Some(left) => TO_NEXT_LOOK.set(left),
        None => look(),
    }
}

#[cold]
fn look() {
    TO_NEXT_LOOK.set(INTERVAL);
    if WATCH.with_borrow(|watch| watch.as_ref().is_some_and(|is_due| is_due())) {
        resume_unwind(Box::new(Abandoned));
    }
}

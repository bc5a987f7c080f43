//! Parallel work whose result does not depend on the number of threads.

use std::sync::Mutex;
use std::thread::Builder;

/// Runs `job` with one thread for its linear algebra, since a sum that is split between threads may round differently.
pub fn on_one_thread<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    match rayon::ThreadPoolBuilder::new().num_threads(1).build() {
        Ok(pool) => pool.install(job),
        Err(_) => job(),
    }
}

/// `job` on each item, in their order, on as many threads as rayon's pool has.
pub fn map<I: Send, O: Send>(items: Vec<I>, job: impl Fn(I) -> O + Sync) -> Vec<O> {
    let threads = rayon::current_num_threads().min(items.len());
    let queue = Mutex::new(items.into_iter().enumerate());
    let next = || queue.lock().ok()?.next();
    let work = || on_one_thread(|| std::iter::from_fn(next).map(|(at, item)| (at, job(item))).collect::<Vec<_>>());
    let mut results: Vec<(usize, O)> = std::thread::scope(|scope| {
        // This thread works too, so the work is done even if a limit on memory lets no other start.
        let helpers: Vec<_> = (1..threads).filter_map(|_| Builder::new().spawn_scoped(scope, work).ok()).collect();
        let mut results = work();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|result| result.0);
    results.into_iter().map(|result| result.1).collect()
}

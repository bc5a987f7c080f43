//! A solve that its caller need not wait for.
//!
//! An engine looks at the deadline only between factorisations, and one of those takes minutes on a large problem.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::engine::run_here;
use crate::{Engine, SdpProblem, Solution, SolveSettings};

const LOOK_INTERVAL: Duration = Duration::from_millis(20);
/// After the stop, the solver is waited for by this share of its time so far. That is enough for one more iteration
/// whenever it has had enough of them to be of use.
const PATIENCE: f64 = 0.2;

/// Runs the engine on other threads, with a copy of the problem. If it is left behind, they end with its iteration.
pub(crate) fn solve(problem: &SdpProblem, engine: Engine, settings: &SolveSettings) -> Solution {
    // As many threads as the caller has, since their number can change how sums are rounded.
    let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(rayon::current_num_threads()).build() else {
        return run_here(problem, engine, settings);
    };
    let began = Instant::now();
    let (sender, receiver) = channel();
    let copies = (problem.clone(), settings.clone());
    pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| run_here(&copies.0, engine, &copies.1))))));
    loop {
        let stop = settings.interruption();
        let wait = if stop.is_some() { began.elapsed().mul_f64(PATIENCE) } else { LOOK_INTERVAL };
        match (receiver.recv_timeout(wait), stop) {
            (Ok(outcome), _) => return outcome.unwrap_or_else(|panic| resume_unwind(panic)),
            (Err(RecvTimeoutError::Timeout), Some(status)) => {
                return Solution::empty(problem, engine, status, None);
            }
            (Err(RecvTimeoutError::Timeout), None) => {}
            (Err(RecvTimeoutError::Disconnected), _) => unreachable!("the job sends before it ends"),
        }
    }
}

//! Work on a thread of its own, while the caller's thread minds Python's signals and callbacks.

use crate::refusal::Refusal;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

const STACK_BYTES: usize = 64 << 20;
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

enum Event<T> {
    Progress(String, Option<f64>),
    Done(Result<T, Refusal>),
}

/// What the work has of its caller.
pub struct Caller<T> {
    pub cancel: Arc<AtomicBool>,
    events: Sender<Event<T>>,
}

impl<T: Send + 'static> Caller<T> {
    /// For the library's `progress` option.
    pub fn observer(&self) -> impl Fn(&str, Option<f64>) + Send + Sync + use<T> {
        let events = self.events.clone();
        // A caller that has been interrupted no longer listens.
        move |stage, value| drop(events.send(Event::Progress(stage.into(), value)))
    }
}

/// Does the work without the GIL. If a signal handler or `progress` raises, this returns at once, and the work ends
/// when it next looks at the flag.
pub fn watching<T: Send + 'static>(
    py: Python<'_>,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(&Caller<T>) -> Result<T, Refusal> + Send + 'static,
) -> PyResult<T> {
    let cancel = Arc::<AtomicBool>::default();
    let (events, receiver) = channel();
    let caller = Caller { cancel: cancel.clone(), events };
    let finish = move || drop(caller.events.send(Event::Done(work(&caller))));
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(finish)?;

    let receiver = Mutex::new(receiver);
    let next = || receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(SIGNAL_INTERVAL);
    let wait = || loop {
        match (py.detach(next), progress) {
            (Ok(Event::Done(result)), _) => return Ok(result?),
            (Ok(Event::Progress(stage, value)), Some(progress)) => drop(progress.call1((stage, value))?),
            (Ok(Event::Progress(..)), None) | (Err(RecvTimeoutError::Timeout), _) => {}
            (Err(RecvTimeoutError::Disconnected), _) => {
                return Err(PyRuntimeError::new_err("internal error in pepcert"));
            }
        }
        py.check_signals()?;
    };
    wait().inspect_err(|_| cancel.store(true, Ordering::Relaxed))
}

/// The same for work that reports no progress.
pub fn interruptibly<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Arc<AtomicBool>) -> Result<T, Refusal> + Send + 'static,
) -> PyResult<T> {
    watching(py, None, |caller| work(caller.cancel.clone()))
}

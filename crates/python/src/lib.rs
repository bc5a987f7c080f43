//! `pepcert._native`, which passes JSON and arrays between the library and the package in `python/pepcert`.
#![cfg(feature = "extension")]

mod callables;
mod commands;
mod primal;
mod run;
mod save;

use pyo3::exceptions::PyRuntimeError;
use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PyCFunction, PyTuple};
use std::ffi::{CStr, OsString};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// Bad input, or a limit passed. Python raises it as `pepcert.Error`.
type Refusal = Box<dyn std::error::Error + Send + Sync>;
type Cancel = Arc<AtomicBool>;

const STACK_BYTES: usize = 64 << 20;
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// Does the work on a thread of its own, without the GIL. If a signal handler raises, this returns at once, and the
/// work ends when it next looks at the flag.
fn interruptibly<T: Send + 'static>(py: Python<'_>, work: impl FnOnce(Cancel) -> T + Send + 'static) -> PyResult<T> {
    let (cancel, (sender, receiver)) = (Cancel::default(), channel());
    let (flag, receiver) = (cancel.clone(), Mutex::new(receiver));
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || sender.send(work(flag)).is_ok())?;
    loop {
        match py.detach(|| receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(SIGNAL_INTERVAL)) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Disconnected) => return Err(PyRuntimeError::new_err("internal error in pepcert")),
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| cancel.store(true, Ordering::Relaxed))?
            }
        }
    }
}

fn reply(result: Result<serde_json::Value, Refusal>) -> String {
    result.unwrap_or_else(|error| serde_json::json!({ "error": error.to_string() })).to_string()
}

/// `call(request: str) -> str`
fn call(arguments: &Bound<'_, PyTuple>) -> PyResult<Py<PyAny>> {
    let (py, (request,)): (_, (String,)) = (arguments.py(), arguments.extract()?);
    let result = interruptibly(py, move |cancel| commands::answer(&request, cancel))?;
    if let Err(refusal) = &result
        && refusal.downcast_ref().is_some_and(pepcert::Error::is_fault)
    {
        return Err(PyRuntimeError::new_err(refusal.to_string()));
    }
    Ok(reply(result).into_pyobject(py)?.into_any().unbind())
}

/// `main(arguments: list[str]) -> int`
fn main(arguments: &Bound<'_, PyTuple>) -> PyResult<Py<PyAny>> {
    let (py, (words,)): (_, (Vec<OsString>,)) = (arguments.py(), arguments.extract()?);
    Ok(py.detach(|| pepcert::unstable::main(words)).into_pyobject(py)?.into_any().unbind())
}

fn fill(module: &Bound<'_, PyAny>) -> PyResult<()> {
    type Function = fn(&Bound<'_, PyTuple>) -> PyResult<Py<PyAny>>;
    let functions: [(&CStr, Function); 4] =
        [(c"call", call), (c"run", run::run), (c"save", save::save), (c"main", main)];
    for (name, function) in functions {
        let function = PyCFunction::new_closure(module.py(), Some(name), None, move |given, _| function(given))?;
        module.setattr(name.to_string_lossy(), function)?;
    }
    module.setattr("version", env!("CARGO_PKG_VERSION"))
}

/// What Python calls, with the GIL held, to import the module.
#[allow(unsafe_code, non_snake_case)]
#[unsafe(no_mangle)]
extern "C" fn PyInit__native() -> *mut ffi::PyObject {
    let definition = Box::leak(Box::new(ffi::PyModuleDef {
        m_base: ffi::PyModuleDef_HEAD_INIT,
        m_name: c"_native".as_ptr(),
        m_doc: std::ptr::null(),
        m_size: -1,
        m_methods: std::ptr::null_mut(),
        m_slots: std::ptr::null_mut(),
        m_traverse: None,
        m_clear: None,
        m_free: None,
    }));
    Python::attach(|py| {
        // SAFETY: the definition lives for ever, and the call returns a new reference, or null with an exception set.
        let module = unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyModule_Create(definition)) };
        module.and_then(|module| fill(&module).map(|()| module.into_ptr())).unwrap_or_else(|error| {
            error.restore(py);
            std::ptr::null_mut()
        })
    })
}

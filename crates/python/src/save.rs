//! Saving from Python, under the guard that the command line uses.

use pepcert_report::{Guard, WriteError};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::ffi::OsString;

/// `save(path: str, text: str, inputs: list[str]) -> str | None`, which returns the guard's refusal if there is one.
pub fn save(arguments: &Bound<'_, PyTuple>) -> PyResult<Py<PyAny>> {
    let py = arguments.py();
    let (path, text, inputs): (OsString, String, Vec<OsString>) = arguments.extract()?;
    let refusal = py.detach(|| Guard::new(inputs).file(path.as_ref())?.write(text)).err();
    if let Some(error @ WriteError::Io(_, cause)) = &refusal {
        return Err(std::io::Error::new(cause.kind(), error.to_string()).into());
    }
    Ok(refusal.map(|error| error.to_string()).into_pyobject(py)?.into_any().unbind())
}

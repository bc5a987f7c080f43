//! Saving from Python, under the guard that the command line uses.

use pepcert_report::{Guard, WriteError};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::ffi::OsString;
use std::io::{self, ErrorKind};

/// The `errno` of an `OSError`, by which Python also chooses its class. The guard's own errors have only a kind.
fn error_number(py: Python<'_>, cause: &io::Error) -> PyResult<i32> {
    let name = match (cause.raw_os_error(), cause.kind()) {
        (Some(number), _) => return Ok(number),
        (None, ErrorKind::NotFound) => "ENOENT",
        (None, ErrorKind::IsADirectory) => "EISDIR",
        (None, ErrorKind::PermissionDenied) => "EACCES",
        (None, _) => "EIO",
    };
    py.import("errno")?.getattr(name)?.extract()
}

/// `save(path: str, text: str, inputs: list[str]) -> str | None`, which returns the guard's refusal if there is one.
pub fn save(arguments: &Bound<'_, PyTuple>) -> PyResult<Py<PyAny>> {
    let py = arguments.py();
    let (path, text, inputs): (OsString, String, Vec<OsString>) = arguments.extract()?;
    let refusal = py.detach(|| Guard::new(inputs).file(path.as_ref())?.write(text)).err();
    if let Some(WriteError::Io(_, cause)) = &refusal {
        return Err(PyOSError::new_err((error_number(py, cause)?, cause.to_string(), path)));
    }
    Ok(refusal.map(|error| error.to_string()).into_pyobject(py)?.into_any().unbind())
}

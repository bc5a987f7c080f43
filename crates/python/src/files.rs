//! Reading and saving, as the command line does.

use crate::refusal::Refusal;
use crate::worker::interruptibly;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use std::error::Error;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::PathBuf;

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

#[pyfunction]
pub fn read(py: Python<'_>, path: PathBuf) -> PyResult<String> {
    interruptibly(py, move |_| Ok(pepcert::file::read(&path)?))
}

#[pyfunction]
pub fn write(py: Python<'_>, path: OsString, text: String, inputs: Vec<OsString>) -> PyResult<()> {
    let Err(error) = py.detach(|| pepcert::file::write(path.as_ref(), &text, &inputs)) else { return Ok(()) };
    match error.source().and_then(|cause| cause.downcast_ref::<io::Error>()) {
        Some(cause) => Err(PyOSError::new_err((error_number(py, cause)?, cause.to_string(), path))),
        None => Err(Refusal::Library(error).into()),
    }
}

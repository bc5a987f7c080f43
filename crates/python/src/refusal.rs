//! Errors on their way to Python.

use pepcert::ErrorKind;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use serde_json::json;

/// Python raises it as `pepcert.Error`, or as `RuntimeError` if it is a fault.
pub enum Refusal {
    Library(pepcert::Error),
    /// The request did not get as far as the library.
    Malformed(String),
}

impl From<pepcert::Error> for Refusal {
    fn from(error: pepcert::Error) -> Refusal {
        Refusal::Library(error)
    }
}

impl From<pepcert::run::Error> for Refusal {
    fn from(error: pepcert::run::Error) -> Refusal {
        Refusal::Library(error.into())
    }
}

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Refusal {
        Refusal::Malformed(error.to_string())
    }
}

impl From<Refusal> for PyErr {
    fn from(refusal: Refusal) -> PyErr {
        let (text, fields) = match refusal {
            Refusal::Library(error) if error.is_fault() => return PyRuntimeError::new_err(error.to_string()),
            Refusal::Library(error) => (format!("{error:#}"), json!(error)),
            Refusal::Malformed(text) => (text, json!({ "kind": ErrorKind::Request, "span": null })),
        };
        Python::attach(|py| {
            let bridge = py.import("pepcert._bridge");
            let exception = bridge.and_then(|bridge| bridge.call_method1("refusal", (text, fields.to_string())));
            exception.map_or_else(|failure| failure, PyErr::from_value)
        })
    }
}

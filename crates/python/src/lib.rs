//! `pepcert._native`, which passes JSON and arrays between the library and the package in `python/pepcert`.
//!
//! A method crosses as `Method::to_json` writes it, options as the library deserialises them, and a result as it
//! serialises itself.
#![cfg(feature = "extension")]
#![forbid(unsafe_code)]

mod callables;
mod commands;
mod files;
mod refusal;
mod run;
mod worker;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::commands::{
        bound, catalogue, check, design, discover, discover_over, estimate, load, parse, show, structure, tunables,
        verify,
    };
    #[pymodule_export]
    use crate::files::{read, write};
    #[pymodule_export]
    use crate::run::run;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command line, and returns its exit status.
    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| pepcert::cli::main(arguments))
    }
}

//! For the program and the Python package only. Any release may change or remove any of this.

use crate::bound::WorstCase;
use crate::design::Design;
use crate::verify::Report;
use crate::{Error, Method};
use pepcert_algebra::watch;
use pepcert_method::Program;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use crate::cli::main;
pub use crate::cli::memory::Allocator;

pub fn method(program: Program) -> Method {
    Method { program }
}

pub fn program(method: &Method) -> &Program {
    &method.program
}

/// `Method::verify`, which gives up once `cancel` is set.
pub fn verify(method: &Method, cancel: Arc<AtomicBool>) -> Result<Report, Error> {
    let flag = cancel.clone();
    let finished = watch::until(move || flag.load(Ordering::Relaxed), || method.verify_until(cancel));
    finished.unwrap_or_else(|| Err(Error::new("the search was interrupted")))
}

/// What `pepcert bound --multipliers --json` writes, and `no_finite_bound` for the PEPit back end.
pub fn worst_case_json(worst: &WorstCase) -> serde_json::Value {
    let mut json = worst.to_json(true);
    json["no_finite_bound"] = worst.outcome.has_no_finite_bound().into();
    json
}

/// What `pepcert design --json` writes.
pub fn design_json(design: &Design) -> serde_json::Value {
    design.to_json()
}

//! The one error type of the library.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Bad input, a stated limit passed, or a [fault](Self::is_fault). Its text names the cause, with an excerpt of the
/// source where there is one.
#[derive(Clone, Debug)]
pub struct Error {
    text: String,
    is_fault: bool,
}

impl Error {
    /// Whether pepcert itself has failed, through no mistake in the input. That says nothing about the problem.
    pub fn is_fault(&self) -> bool {
        self.is_fault
    }

    pub(crate) fn new(message: impl std::fmt::Display) -> Error {
        Error::rendered(format!("error: {message}"))
    }

    /// The text already starts with `error:`.
    pub(crate) fn rendered(text: String) -> Error {
        Error { text, is_fault: false }
    }

    pub(crate) fn loading(error: pepcert_catalogue::LoadError) -> Error {
        Error::rendered(error.0)
    }

    /// Runs `task`, and turns a panic into a fault.
    pub(crate) fn catching_faults<T>(task: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        catch_unwind(AssertUnwindSafe(task)).unwrap_or_else(|payload| {
            let formatted = payload.downcast_ref::<String>().map(String::as_str);
            let cause = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
            let message = format!(
                "a fault in pepcert itself: {cause}\nThis says nothing about the problem. Please report it, with the input."
            );
            Err(Error { is_fault: true, ..Error::new(message) })
        })
    }

    /// Names the file that it is about.
    pub(crate) fn in_file(self, file: &str) -> Error {
        Error { text: self.text.replacen("error:", &format!("error: {file}:"), 1), ..self }
    }

    /// An error that points into a method's text.
    pub(crate) fn at(program: &pepcert_method::Program, error: &pepcert_method::Error) -> Error {
        Error::rendered(pepcert_catalogue::render(&program.sources, error))
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.text)
    }
}

impl std::error::Error for Error {}

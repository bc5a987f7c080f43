//! The one error type of the library.

use crate::Span;
use pepcert_catalogue::{Diagnostic, LoadError};
use pepcert_method::{Program, Sources};
use pepcert_report::WriteError;
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

/// What an [`Error`] is about. A limit that is passed has the kind of what has passed it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text of a method is wrong, or fails at some place for the N and the values that were given.
    Method,
    /// A certificate cannot be read as one. A certificate that is read and found wrong is a verdict, and no error.
    Certificate,
    /// What was asked cannot be done: an option is wrong, does not suit the method, or needs too much.
    Request,
    /// The data of a problem cannot be read.
    Data,
    /// A file or a method is not there, or a file cannot be read or written.
    File,
    /// The time ran out or the flag was set, in a call that has no partial result.
    Stopped,
    /// pepcert itself has failed, through no mistake in the input.
    Fault,
}

/// Bad input, a stated limit passed, or a [fault](Self::is_fault).
///
/// `Display` gives `error: `, the message, and an excerpt of the source where there is one; `{:#}` leaves out the
/// `error: `. `Serialize` gives the JSON error of the command line.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    diagnostic: Box<Diagnostic>,
    source: Option<Arc<std::io::Error>>,
}

impl Error {
    /// What it is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, with no label and no excerpt.
    pub fn message(&self) -> &str {
        &self.diagnostic.message
    }

    /// The place in the text of a method, or of one of its imports, if it is about one.
    pub fn span(&self) -> Option<&Span> {
        self.diagnostic.location.as_ref()
    }

    /// Whether pepcert itself has failed, through no mistake in the input. That says nothing about the problem.
    pub fn is_fault(&self) -> bool {
        self.kind == ErrorKind::Fault
    }

    fn of(kind: ErrorKind, diagnostic: Diagnostic) -> Error {
        Error { kind, diagnostic: Box::new(diagnostic), source: None }
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Error {
        Error::of(kind, Diagnostic::plain(message))
    }

    pub(crate) fn request(message: impl Display) -> Error {
        Error::new(ErrorKind::Request, message)
    }

    pub(crate) fn file(message: impl Display) -> Error {
        Error::new(ErrorKind::File, message)
    }

    pub(crate) fn loading(error: LoadError) -> Error {
        let kind = match error {
            LoadError::Unreadable(_) => ErrorKind::File,
            LoadError::Invalid(_) => ErrorKind::Method,
        };
        Error::of(kind, error.into_diagnostic())
    }

    pub(crate) fn writing(error: WriteError) -> Error {
        let refusal = Error::file(&error);
        match error {
            WriteError::Io(_, cause) => Error { source: Some(Arc::new(cause)), ..refusal },
            _ => refusal,
        }
    }

    pub(crate) fn in_sources(kind: ErrorKind, sources: &Sources, error: &pepcert_method::Error) -> Error {
        Error::of(kind, Diagnostic::new(sources, error))
    }

    /// An error from work on a method that has been loaded. If no place of the text is at fault, the request is.
    pub(crate) fn at(program: &Program, error: &pepcert_method::Error) -> Error {
        let diagnostic = Diagnostic::new(&program.sources, error);
        let kind = if diagnostic.location.is_some() { ErrorKind::Method } else { ErrorKind::Request };
        Error::of(kind, diagnostic)
    }

    /// Names the file that it is about.
    pub(crate) fn in_file(mut self, file: &str) -> Error {
        self.diagnostic.message = format!("{file}: {}", self.message());
        self
    }

    /// Runs `task`, and turns a panic into a fault.
    pub(crate) fn catching_faults<T>(task: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        catch_unwind(AssertUnwindSafe(task)).unwrap_or_else(|payload| {
            let formatted = payload.downcast_ref::<String>().map(String::as_str);
            let cause = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
            let advice = "This says nothing about the problem. Please report it, with the input.";
            Err(Error::new(ErrorKind::Fault, format!("a fault in pepcert itself: {cause}\n{advice}")))
        })
    }
}

impl From<crate::run::Error> for Error {
    fn from(error: crate::run::Error) -> Error {
        let kind = if matches!(error, crate::run::Error::Data(_)) { ErrorKind::Data } else { ErrorKind::Request };
        Error::new(kind, error)
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let label = if out.alternate() { None } else { Some("error") };
        out.write_str(&self.diagnostic.render(label))
    }
}

impl std::error::Error for Error {
    /// The `std::io::Error`, if the system has refused to write a file.
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.source.as_deref()?)
    }
}

// `io::Error` is neither, but this one is never changed.
impl std::panic::UnwindSafe for Error {}
impl std::panic::RefUnwindSafe for Error {}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("error", &self.to_string())?;
        fields.serialize_entry("kind", &self.kind)?;
        fields.serialize_entry("span", &self.span())?;
        if self.is_fault() {
            fields.serialize_entry("fault", &true)?;
        }
        fields.end()
    }
}

//! Where a command's words go, and how it ends.

use crate::Error;
use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    Rejected = 1,
    BadInput = 2,
    Undecided = 3,
    /// pepcert itself has failed. Any Rust program ends a panic with this status.
    Fault = 101,
    /// Work was left undone because the reader had gone. A shell gives this status for SIGPIPE.
    Unread = 141,
}

impl Exit {
    pub fn of_error(error: &Error) -> Exit {
        if error.is_fault() { Exit::Fault } else { Exit::BadInput }
    }

    /// The status of a command with both outcomes.
    pub fn and(self, other: Exit) -> Exit {
        let worst_first = [Exit::Fault, Exit::BadInput, Exit::Rejected, Exit::Undecided];
        worst_first.into_iter().find(|status| [self, other].contains(status)).unwrap_or(Exit::Done)
    }
}

/// The JSON of a result or an error, after fields that only the command line knows, such as the file that it is about.
pub fn merged(mut context: serde_json::Value, result: &impl serde::Serialize) -> serde_json::Value {
    if let (Some(object), serde_json::Value::Object(fields)) = (context.as_object_mut(), serde_json::json!(result)) {
        object.extend(fields);
    }
    context
}

/// A file may come from a stranger, so its control characters never reach the terminal.
fn printable(text: impl Display) -> String {
    pepcert_method::printable(&text.to_string())
}

/// The first failure to write to standard output.
fn failure() -> MutexGuard<'static, Option<std::io::Error>> {
    static FAILURE: Mutex<Option<std::io::Error>> = Mutex::new(None);
    FAILURE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Notes how a write to standard output went.
pub fn written(result: std::io::Result<()>) {
    if let Err(cause) = result {
        failure().get_or_insert(cause);
    }
}

/// A closed pipe is no error, but a full disk is.
#[derive(Clone, Copy)]
pub struct Output {
    pub json: bool,
}

impl Output {
    /// A line for people: on standard output, or on standard error under `--json`.
    pub fn say(self, text: impl Display) {
        if self.json {
            return self.warn(text);
        }
        written(writeln!(std::io::stdout(), "{}", printable(text)));
    }

    /// A line on standard error.
    pub fn warn(self, text: impl Display) {
        let _ = writeln!(std::io::stderr(), "{}", printable(text));
    }

    /// The command's one JSON value, if `--json` was given.
    pub fn json(self, value: &impl serde::Serialize) {
        if self.json
            && let Ok(text) = serde_json::to_value(value).and_then(|sorted| serde_json::to_string_pretty(&sorted))
        {
            written(writeln!(std::io::stdout(), "{text}"));
        }
    }

    /// Whether further work would be lost: the pipe is closed, and none of these files is asked for.
    pub fn is_unread<const N: usize>(self, files: [&Option<PathBuf>; N]) -> bool {
        let is_closed = failure().as_ref().is_some_and(|cause| cause.kind() == ErrorKind::BrokenPipe);
        is_closed && files.iter().all(|file| file.is_none())
    }

    /// The status with which a command ends, once all is written.
    pub fn finish(self, status: Exit) -> Exit {
        let Some(cause) = failure().take().filter(|cause| cause.kind() != ErrorKind::BrokenPipe) else { return status };
        self.warn(format!("error: cannot write to standard output: {cause}"));
        Exit::BadInput
    }
}

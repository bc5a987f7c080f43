//! The one error type of the library.

/// Bad input, or a stated limit passed. Its text names the cause, with an excerpt of the source where there is one.
#[derive(Clone, Debug)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: impl std::fmt::Display) -> Error {
        Error(format!("error: {message}"))
    }

    /// The text already starts with `error:`.
    pub(crate) fn rendered(text: String) -> Error {
        Error(text)
    }

    pub(crate) fn loading(error: pepcert_catalogue::LoadError) -> Error {
        Error(error.0)
    }

    /// Names the file that it is about.
    pub(crate) fn in_file(self, file: &str) -> Error {
        Error(self.0.replacen("error:", &format!("error: {file}:"), 1))
    }

    /// An error that points into a method's text.
    pub(crate) fn at(program: &pepcert_method::Program, error: &pepcert_method::Error) -> Error {
        Error(pepcert_catalogue::render(&program.sources, error))
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

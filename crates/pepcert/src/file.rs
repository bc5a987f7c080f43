//! Reads and writes files as the command line does.

use crate::Error;
use pepcert_report::Guard;
use std::path::Path;

/// The text of a method or a certificate as editors save it: UTF-8 or UTF-16, with any line ends.
pub fn read(path: &Path) -> Result<String, Error> {
    pepcert_catalogue::read_text(path).map_err(Error::loading)
}

/// Replaces a file in one atomic step, unless it is one of `inputs`, however that is spelled and through any link.
pub fn write(path: &Path, text: &str, inputs: &[impl AsRef<Path>]) -> Result<(), Error> {
    let destination = Guard::new(inputs).file(path).map_err(Error::writing)?;
    destination.write(text).map_err(Error::writing)
}

//! How a command gets leave to write: it loads its methods, makes its guard, and reserves its outputs before the work.

use crate::Error;
use pepcert_report::{Destination, Guard, ImageFormat};
use std::path::{Path, PathBuf};

/// The guard of all that the command has loaded so far, of a file on its standard input, and of these data files.
pub fn guard_with<'a>(data: impl IntoIterator<Item = &'a Path>) -> Guard {
    let others = data.into_iter().chain([Path::new("/dev/stdin")]).map(PathBuf::from);
    Guard::new(pepcert_catalogue::files_read().into_iter().chain(others))
}

/// For a command that reads no data file.
pub fn guard() -> Guard {
    guard_with([])
}

/// Reserves the file of an option, if that was given.
pub fn file(guard: &mut Guard, path: Option<&Path>) -> Result<Option<Destination>, Error> {
    path.map(|path| guard.file(path)).transpose().map_err(Error::writing)
}

/// Likewise for a plot, whose name must give its format.
pub fn picture(guard: &mut Guard, path: Option<&Path>) -> Result<Option<Destination>, Error> {
    path.map(ImageFormat::of).transpose().map_err(Error::request)?;
    file(guard, path)
}

/// A certificate named like a method could not be read back, and might replace one.
pub fn check_certificate_name(path: Option<&Path>, advice: &str) -> Result<(), Error> {
    let Some(path) = path.filter(|path| path.extension().is_some_and(|own| own.eq_ignore_ascii_case("pep"))) else {
        return Ok(());
    };
    Err(Error::request(format!("cannot write {}: --out takes a certificate, which is JSON{advice}", path.display())))
}

pub fn make_folder(path: &Path) -> Result<(), Error> {
    std::fs::create_dir_all(path)
        .map_err(|cause| Error::file(format!("cannot make the folder {}: {cause}", path.display())))
}

pub fn write(file: &Destination, text: &str) -> Result<(), Error> {
    file.write(text).map_err(Error::writing)
}

//! Writing a file so that readers see the old content or the new, never a part.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Writes `contents` to a temporary file beside `place`, then renames it. An existing file keeps its permissions.
pub(crate) fn replace(place: &Path, contents: &[u8]) -> io::Result<()> {
    let folder = place.parent().unwrap_or(place);
    // Opening the file here gives it the usual permissions; those of a temporary file are private.
    let mut file = tempfile::Builder::new().prefix(".pepcert-").make_in(folder, |name| fs::File::create_new(name))?;
    if let Ok(metadata) = fs::metadata(place) {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.write_all(contents)?;
    file.as_file().sync_all()?;
    file.persist(place)?;
    Ok(())
}

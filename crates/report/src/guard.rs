//! The guard on outputs. A file is written only through a [`Destination`], and only a [`Guard`] makes one.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Standard output may be redirected to a file, which must keep what has been printed.
const STREAMS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Why a file is not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// It is an input.
    #[error("cannot write {}: it is {}, which is an input", path.display(), input.display())]
    Input {
        /// The output, as it was spelled.
        path: PathBuf,
        /// The input, as it was spelled.
        input: PathBuf,
    },
    /// It is another output.
    #[error("cannot write {}: this command also writes something else to it", .0.display())]
    Output(PathBuf),
    /// The file system does not allow it.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
}

/// What tells a regular file from all others, however its path is spelled.
#[cfg(unix)]
type FileIdentity = (u64, u64);
#[cfg(not(unix))]
type FileIdentity = PathBuf;

#[cfg(unix)]
fn identity(path: &Path) -> Option<FileIdentity> {
    use std::os::unix::fs::MetadataExt;
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.dev(), metadata.ino()))
}

/// This misses hard links, but the renaming of a new file to one of them leaves the others as they are.
#[cfg(not(unix))]
fn identity(path: &Path) -> Option<FileIdentity> {
    path.canonicalize().ok().filter(|path| path.is_file())
}

/// Whether two paths lead to one regular file.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    identity(first).is_some_and(|first| Some(first) == identity(second))
}

/// Where a write to `path` lands: all links are followed, also one to a file that does not exist yet.
fn place_of(path: &Path) -> io::Result<PathBuf> {
    let mut place = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let ends_as_a_folder = place.as_os_str().to_string_lossy().ends_with(std::path::is_separator);
        let folder = place.parent().and_then(|folder| folder.canonicalize().ok());
        let folder = folder.filter(|folder| folder.is_dir() && !ends_as_a_folder);
        let Some((folder, name)) = folder.zip(place.file_name()) else {
            return Err(io::Error::new(ErrorKind::NotFound, "its folder does not exist"));
        };
        let named = folder.join(name);
        match named.read_link() {
            Ok(target) => place = folder.join(target),
            Err(_) => return Ok(named),
        }
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

/// The place as the usual file system of this platform compares it.
fn spelling(place: &Path) -> PathBuf {
    if cfg!(any(windows, target_os = "macos")) { place.to_string_lossy().to_lowercase().into() } else { place.into() }
}

/// Knows what one command reads and writes, and keeps its outputs off its inputs and off each other.
#[derive(Debug)]
pub struct Guard {
    inputs: Vec<(FileIdentity, PathBuf)>,
    outputs: BTreeSet<PathBuf>,
}

impl Guard {
    /// An input that is no regular file has nothing to lose, and is passed over.
    pub fn new(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Guard {
        let known = |path: &Path| Some((identity(path)?, path.to_path_buf()));
        Guard { inputs: inputs.into_iter().filter_map(|path| known(path.as_ref())).collect(), outputs: BTreeSet::new() }
    }

    /// Reserves a file for one output. Call it before the work, which a refusal would waste.
    pub fn file(&mut self, path: &Path) -> Result<Destination, WriteError> {
        let failed = |cause| WriteError::Io(path.into(), cause);
        if path.is_dir() {
            return Err(failed(io::Error::new(ErrorKind::IsADirectory, "it is a folder")));
        } else if path.exists() && !path.is_file() {
            return Ok(Destination { path: path.into(), place: None });
        }
        let own = identity(path);
        if let Some((_, input)) = self.inputs.iter().find(|input| Some(&input.0) == own.as_ref()) {
            return Err(WriteError::Input { path: path.into(), input: input.clone() });
        }
        let place = place_of(path).map_err(failed)?;
        if !self.outputs.insert(spelling(&place)) {
            return Err(WriteError::Output(path.into()));
        }
        let is_stream = STREAMS.iter().any(|stream| path.starts_with(stream));
        Ok(Destination { path: path.into(), place: (!is_stream).then_some(place) })
    }

    /// Whether an output of this command lands on this file.
    pub fn is_reserved(&self, path: &Path) -> bool {
        place_of(path).is_ok_and(|place| self.outputs.contains(&spelling(&place)))
    }
}

/// A file that a [`Guard`] has allowed to be written.
#[derive(Clone, Debug)]
pub struct Destination {
    path: PathBuf,
    /// `None` for a device, a pipe or a stream, which is written directly.
    place: Option<PathBuf>,
}

impl Destination {
    /// The path as it was spelled.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Replaces the file at once, so that a reader sees the old content or the new.
    pub fn write(&self, contents: impl AsRef<[u8]>) -> Result<(), WriteError> {
        let contents = contents.as_ref();
        let written = match &self.place {
            Some(place) => crate::atomic::replace(place, contents),
            None => fs::OpenOptions::new().append(true).open(&self.path).and_then(|mut file| file.write_all(contents)),
        };
        written.map_err(|cause| WriteError::Io(self.path.clone(), cause))
    }
}

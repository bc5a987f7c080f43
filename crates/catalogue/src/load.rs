//! Finds a method and all that it imports, and compiles it.

use crate::{Diagnostic, Entry, entries, find, likely};
use pepcert_method::{Error, Limit, Program, Source, Sources, UnknownName, Wanted, decode};
use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};

const MAX_FILE_BYTES: u64 = 256 << 20;
const MAX_FILES: usize = 256;

/// Why a method could not be loaded.
#[derive(Clone, Debug)]
pub enum LoadError {
    /// A file or a folder is not there, or cannot be read as text.
    Unreadable(String),
    /// The text, or one that it imports, is no method.
    Invalid(Box<Diagnostic>),
}

impl LoadError {
    pub fn into_diagnostic(self) -> Diagnostic {
        match self {
            LoadError::Unreadable(message) => Diagnostic::plain(message),
            LoadError::Invalid(diagnostic) => *diagnostic,
        }
    }
}

impl std::fmt::Display for LoadError {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.clone().into_diagnostic().fmt(out)
    }
}

impl std::error::Error for LoadError {}

fn unreadable(path: &Path, cause: impl std::fmt::Display) -> LoadError {
    LoadError::Unreadable(format!("cannot read {}: {cause}", path.display()))
}

/// A text file as editors save it: UTF-8 or UTF-16, with any line ends.
pub fn read_text(path: &Path) -> Result<String, LoadError> {
    crate::ledger::record(path);
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path).map_err(|cause| unreadable(path, cause))?;
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|cause| unreadable(path, cause))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(unreadable(path, "it is past the limit on file size, 256 MiB"));
    }
    decode(&bytes).map_err(|cause| unreadable(path, cause))
}

/// The files with one of these extensions in a folder and below, in order. Hidden and linked folders are left out.
pub fn files_under(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>, LoadError> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder).map_err(|cause| unreadable(folder, cause))? {
        let entry = entry.map_err(|cause| unreadable(folder, cause))?;
        let path = entry.path();
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            files.extend(files_under(&path, extensions)?);
        } else if path.extension().is_some_and(|own| extensions.iter().any(|wanted| own.eq_ignore_ascii_case(wanted))) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// Loads a method from a path or, if there is no such file, from the catalogue.
pub fn load(method: &str) -> Result<Program, LoadError> {
    let path = Path::new(method);
    if path.exists() && !path.is_dir() {
        return load_text(method, &read_text(path)?, Some(path.parent().unwrap_or(Path::new(""))));
    }
    if let Some(entry) = find(method) {
        return load_entry(entry);
    }
    let advice = match likely(method, entries().iter().map(Entry::name)) {
        _ if path.is_dir() => "it is a folder".into(),
        Some(name) => format!("did you mean `{name}`?"),
        None => "`pepcert list` shows the catalogue".into(),
    };
    Err(LoadError::Unreadable(format!("`{method}` is neither a file nor a method of the catalogue; {advice}")))
}

pub fn load_entry(entry: &Entry) -> Result<Program, LoadError> {
    load_text(&entry.path, &entry.text, None)
}

/// Compiles a text. Its imports are looked for in `folder`, then in the catalogue.
pub fn load_text(name: &str, text: &str, folder: Option<&Path>) -> Result<Program, LoadError> {
    let mut sources = Sources::single(name, text);
    gather(&mut sources, folder).map_err(|error| invalid(&sources, &error))?;
    load_sources(&sources)
}

/// Compiles a text that comes with all its imports. No file is read.
pub fn load_sources(sources: &Sources) -> Result<Program, LoadError> {
    pepcert_script::compile(sources).map_err(|error| invalid(sources, &error))
}

fn invalid(sources: &Sources, error: &Error) -> LoadError {
    LoadError::Invalid(Box::new(Diagnostic::new(sources, error)))
}

fn gather(sources: &mut Sources, folder: Option<&Path>) -> Result<(), Error> {
    // For each source: what tells it from the others, and the folder of its own imports.
    let identity = |name: &str| std::fs::canonicalize(name).ok();
    let mut places = vec![(folder.and_then(|_| identity(&sources.0[0].name)), folder.map(Path::to_path_buf))];
    let mut next = 0;
    while next < sources.0.len() {
        for (written, span) in pepcert_script::imports(&sources.0[next].text, next)? {
            let file_name = if written.ends_with(".pep") { written.clone() } else { format!("{written}.pep") };
            let beside = places[next].1.as_ref().map(|folder| folder.join(&file_name)).filter(|path| path.is_file());
            // `import fgm` in a user's own fgm.pep means the catalogue's.
            let beside = beside.filter(|path| path.canonicalize().ok() != places[next].0 || find(&written).is_none());
            // A file is read only when it is met for the first time.
            let (name, text, place): (_, Box<dyn FnOnce() -> _>, _) = match (beside, find(&written)) {
                (Some(path), _) => {
                    let place = (path.canonicalize().ok(), path.parent().map(Path::to_path_buf));
                    (path.display().to_string(), Box::new(move || read_text(&path)), place)
                }
                (None, Some(entry)) => (entry.path.clone(), Box::new(|| Ok(entry.text.clone())), (None, None)),
                (None, None) => {
                    let message = format!("`{written}` is neither beside this file nor in the catalogue");
                    let known = entries().iter().map(|entry| entry.name().to_string()).collect();
                    let unknown = Some(Box::new(UnknownName { name: written, wanted: Wanted::OneOf(known) }));
                    return Err(Error { unknown, ..Error::new(span, message) });
                }
            };
            let same = |&at: &usize| places[at].0 == place.0 && (place.0.is_some() || sources.0[at].name == name);
            let position = (0..places.len()).find(same).unwrap_or(places.len());
            if position >= MAX_FILES {
                return Err(Error::new(span, format!("past the limit of {MAX_FILES} imported files")));
            } else if position == places.len() {
                let text = text().map_err(|cause| Error::new(span, cause.into_diagnostic().message))?;
                if sources.0.iter().map(|source| source.text.len()).sum::<usize>() + text.len() > Limit::SOURCE_BYTES {
                    let limit = Limit::SOURCE_BYTES;
                    return Err(Error::new(
                        span,
                        format!("past the limit on a method with its imports, {limit} bytes"),
                    ));
                }
                sources.0.push(Source { name, text, imports: BTreeMap::new() });
                places.push(place);
            }
            sources.0[next].imports.insert(written, position);
        }
        next += 1;
    }
    Ok(())
}

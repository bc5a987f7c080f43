//! The catalogue: the `proofs/` folder, compiled in.

use crate::{LoadError, files_under, read_text};
use std::path::Path;
use std::sync::LazyLock;

const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// For each prefix of a literature key, the full reference. Separated by tabs, under a line of titles.
pub const REFERENCES: &str = include_str!(concat!(env!("PEPCERT_PROOFS"), "/references.tsv"));
/// For each key that the catalogue does not cover in full: how much of it is covered, and why no more.
pub const UNCOVERED: &str = include_str!(concat!(env!("PEPCERT_PROOFS"), "/uncovered.tsv"));

/// One file of the catalogue.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Such as `proofs/smooth/fgm.pep`.
    pub path: String,
    pub text: String,
}

impl Entry {
    /// The file's name without `.pep`.
    pub fn name(&self) -> &str {
        self.path.rsplit(['/', '\\']).next().unwrap_or_default().trim_end_matches(".pep")
    }

    /// The name of the folder, which is the setting.
    pub fn setting(&self) -> &str {
        self.path.rsplit(['/', '\\']).nth(1).unwrap_or_default()
    }

    /// The comment at the top, on one line.
    pub fn description(&self) -> String {
        self.text.lines().map_while(|line| line.strip_prefix('#')).map(str::trim).collect::<Vec<_>>().join(" ")
    }

    /// Its first sentence.
    pub fn summary(&self) -> String {
        self.description().split(". ").next().unwrap_or_default().trim_end_matches('.').to_string()
    }
}

/// `PEPCERT_CATALOGUE` names a folder to read instead, so that the catalogue can be edited without compiling again.
static ENTRIES: LazyLock<Result<Vec<Entry>, LoadError>> = LazyLock::new(|| {
    let Some(folder) = std::env::var_os("PEPCERT_CATALOGUE").filter(|folder| !folder.is_empty()) else {
        return Ok(FILES.iter().map(|&(path, text)| Entry { path: path.into(), text: text.into() }).collect());
    };
    let paths = files_under(Path::new(&folder), &["pep"])?;
    if paths.is_empty() {
        return Err(LoadError::Unreadable(format!("{} holds no .pep file", folder.display())));
    }
    paths.iter().map(|path| Ok(Entry { path: path.display().to_string(), text: read_text(path)? })).collect()
});

/// Every file of the catalogue, by path.
pub fn entries() -> &'static [Entry] {
    ENTRIES.as_deref().unwrap_or_default()
}

/// Fails if `PEPCERT_CATALOGUE` is set and cannot be used. The catalogue is then empty.
pub fn check_override() -> Result<(), LoadError> {
    let Err(cause) = &*ENTRIES else { return Ok(()) };
    Err(LoadError::Unreadable(format!("PEPCERT_CATALOGUE: {}", cause.clone().into_diagnostic().message)))
}

/// The entry with this name, in any letter case.
pub fn find(name: &str) -> Option<&'static Entry> {
    entries().iter().find(|entry| entry.name().eq_ignore_ascii_case(name))
}

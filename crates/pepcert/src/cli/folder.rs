//! Results in a folder. The user has not named these files, so none of them may cost the user another.

use super::guard::{self, make_folder};
use super::output::Output;
use crate::Error;
use crate::bound::WorstCase;
use pepcert_check::{Certificate, Evidence};
use pepcert_fixed::unroll::Settings;
use pepcert_report::{Destination, Guard, WriteError, is_same_file};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// Settings that take more letters than this are cut short in a name, which most systems limit to 255 bytes.
const LONGEST_SETTINGS: usize = 60;

/// Where an option sends its results: one into the file that it names, or several into a folder.
pub enum Target {
    File(Destination),
    Folder(PathBuf),
}

impl Target {
    /// Reserves the file or makes the folder, if the option was given.
    pub fn new(guard: &mut Guard, path: Option<&Path>, is_folder: bool) -> Result<Option<Target>, Error> {
        match path {
            Some(path) if is_folder => make_folder(path).map(|()| Some(Target::Folder(path.into()))),
            _ => Ok(guard::file(guard, path)?.map(Target::File)),
        }
    }

    /// The path of a result of this name, unless another file has it.
    pub fn usual_path(&self, name: &str) -> PathBuf {
        match self {
            Target::File(file) => file.path().into(),
            Target::Folder(folder) => folder.join(name),
        }
    }

    /// Writes a certificate or a method, in a folder under this name or a numbered one, and gives its path.
    pub fn save(&self, guard: &mut Guard, name: &str, text: &str, output: Output) -> Result<PathBuf, Error> {
        let usual = self.usual_path(name);
        if let Target::File(file) = self {
            return guard::write(file, text).map(|()| usual);
        }
        let mut path = usual.clone();
        for count in 2.. {
            if store(guard, &path, text, output)? {
                break;
            }
            path = with_suffix(&usual, &count.to_string());
        }
        if path != usual {
            output.warn(format!("note: {} holds something else, so this is {}", usual.display(), path.display()));
        }
        Ok(path)
    }
}

/// Such as `gd-gap-5`, or `gd-gap-5-L=2,h=3_2` with settings.
pub fn stem(label: &str, worst: &WorstCase) -> String {
    format!("{label}-{}-{}{}", worst.measure, worst.horizon, settings_suffix(&worst.settings))
}

fn settings_suffix(settings: &Settings) -> String {
    if settings.is_empty() {
        return String::new();
    }
    let assignments: Vec<String> = settings.iter().map(|(name, value)| format!("{name}={value}")).collect();
    let whole = assignments.join(",").replace([' ', ']'], "");
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "=,-".contains(letter);
    let plain = whole.replace(|letter| !is_plain(letter), "_");
    if plain.len() <= LONGEST_SETTINGS {
        return format!("-{plain}");
    }
    let mut hasher = DefaultHasher::new();
    whole.hash(&mut hasher);
    format!("-{}-{:08x}", &plain[..LONGEST_SETTINGS], hasher.finish() as u32)
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let [stem, extension] = [path.file_stem(), path.extension()].map(|part| part.unwrap_or_default().display());
    path.with_file_name(format!("{stem}-{suffix}.{extension}"))
}

/// What stands at a path, as the new result sees it.
enum Occupant {
    /// No file, or an answer to the same question.
    Replaceable,
    /// The result itself.
    Identical,
    /// The result of the same method file before it was edited, or with other steps. Scripts look for the latest under
    /// the usual name, so this one moves.
    Earlier(Vec<u8>),
    Other,
}

/// Whether the text now stands at this path; if not, the path belongs to something else.
fn store(guard: &mut Guard, path: &Path, text: &str, output: Output) -> Result<bool, Error> {
    if guard.is_reserved(path) {
        return Ok(false);
    }
    let occupant = occupant(path, text);
    if matches!(occupant, Occupant::Other) {
        return Ok(false);
    }
    let file = match guard.file(path) {
        Ok(file) => file,
        Err(WriteError::Input { .. }) => return Ok(matches!(occupant, Occupant::Identical)),
        Err(error) => return Err(Error::writing(error)),
    };
    if let Occupant::Earlier(contents) = occupant {
        let mut names = (1..).map(|count| with_suffix(path, &format!("old-{count}")));
        let free = names.find(|name| name.symlink_metadata().is_err() && !guard.is_reserved(name));
        let kept = free.expect("the numbers do not end");
        guard.file(&kept).and_then(|kept| kept.write(contents)).map_err(Error::writing)?;
        output.warn(format!("note: {} held an earlier result, which is now {}", path.display(), kept.display()));
    }
    guard::write(&file, text).map(|()| true)
}

fn occupant(path: &Path, text: &str) -> Occupant {
    if !path.exists() {
        return Occupant::Replaceable;
    }
    // Reading a pipe might never end.
    let Some(contents) = path.is_file().then(|| std::fs::read(path).ok()).flatten() else { return Occupant::Other };
    if contents == text.as_bytes() {
        return Occupant::Identical;
    }
    let found = String::from_utf8_lossy(&contents);
    match (Certificate::from_json(&found), Certificate::from_json(text)) {
        (Ok(old), Ok(new)) if is_same_question(&old, &new) => Occupant::Replaceable,
        (Ok(old), Ok(new)) if is_same_origin(&old, &new) => Occupant::Earlier(contents),
        // The first line of a designed method says for what it was designed.
        (_, Err(_)) if found.lines().next() == text.lines().next() => Occupant::Earlier(contents),
        _ => Occupant::Other,
    }
}

fn is_same_question(old: &Certificate, new: &Certificate) -> bool {
    let [old_texts, new_texts] =
        [old, new].map(|own| own.sources.0.iter().map(|source| (&source.text, &source.imports)));
    let is_same_subject = match (&old.evidence, &new.evidence) {
        (Evidence::Proofs { .. }, Evidence::Proofs { .. }) => true,
        (Evidence::Counterexample(old), Evidence::Counterexample(new)) => old.claim == new.claim,
        (Evidence::Bound(old), Evidence::Bound(new)) => {
            (old.horizon, &old.measure, &old.settings) == (new.horizon, &new.measure, &new.settings)
        }
        _ => false,
    };
    is_same_subject && old_texts.eq(new_texts)
}

/// Whether both are evidence of one kind, from one method file.
fn is_same_origin(old: &Certificate, new: &Certificate) -> bool {
    let Some((first, second)) = old.sources.0.first().zip(new.sources.0.first()) else { return false };
    let is_one_file = first.name == second.name || is_same_file(first.name.as_ref(), second.name.as_ref());
    is_one_file && std::mem::discriminant(&old.evidence) == std::mem::discriminant(&new.evidence)
}

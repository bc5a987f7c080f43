//! Finding method files, and replaying a proof against another text.

use pepcert_catalogue::{files_under, load_text, read_text};
use pepcert_check::{Certificate, Evidence, Verdict, WordedStatement};
use pepcert_method::{Program, Sources};
use std::path::{Path, PathBuf};

pub struct File {
    pub path: PathBuf,
    pub text: String,
}

impl File {
    pub fn name(&self) -> &str {
        self.path.file_stem().unwrap().to_str().unwrap()
    }

    pub fn has_claims(&self) -> bool {
        self.text.lines().any(|line| line.starts_with("lemma ") || line.starts_with("theorem "))
    }

    /// Compiles `text` as if it stood in this file.
    pub fn compile(&self, text: &str) -> Result<Program, String> {
        load_text(&self.path.display().to_string(), text, self.path.parent()).map_err(|error| error.to_string())
    }
}

/// The `.pep` files in a folder of the repository.
pub fn files(folder: &str) -> Vec<File> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder);
    let paths = files_under(&folder, &["pep"]).unwrap();
    assert!(!paths.is_empty(), "{} is empty", folder.display());
    paths.into_iter().map(|path| File { text: read_text(&path).unwrap(), path }).collect()
}

/// The certificate of a method, or why there is none.
pub fn certificate(program: &Program) -> Result<Certificate, String> {
    let proved = pepcert_prove::prove(&program.sources).map_err(|error| error.message)?;
    let unproved = proved.outcomes.iter().filter_map(|outcome| outcome.result.as_ref().err());
    let causes: Vec<_> = unproved.map(|unproved| format!("{}: {}", unproved.statement.name, unproved.cause)).collect();
    proved.certificate.ok_or_else(|| format!("it is not verified: {causes:?}"))
}

/// The claims of a method, if the search proves them all and its certificate checks when it is read back.
pub fn verified_twice(program: &Program) -> Result<Vec<WordedStatement>, String> {
    let stored = Certificate::from_json(&certificate(program)?.to_json()).unwrap();
    let statement = |verdict: Verdict| match verdict {
        Ok(verified) => Ok(verified.statement().clone()),
        Err(rejection) => Err(format!("the replay fails: {}", rejection.cause)),
    };
    stored.check().unwrap().1.into_iter().map(statement).collect()
}

/// The statements that the checker alone verifies from this evidence.
pub fn replay(sources: &Sources, evidence: &Evidence) -> Vec<WordedStatement> {
    let verdicts = Certificate::new(sources.clone(), evidence.clone()).check().map_or(Vec::new(), |checked| checked.1);
    verdicts.into_iter().flatten().map(|verified| verified.statement().clone()).collect()
}

/// Runs `test` on each file, and reports every failure at once.
pub fn for_each_file(folder: &str, test: impl Fn(&File) -> Result<(), String>) {
    let failure = |file: &File| test(file).err().map(|cause| format!("{folder}/{}.pep: {cause}", file.name()));
    let failures: Vec<String> = files(folder).iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

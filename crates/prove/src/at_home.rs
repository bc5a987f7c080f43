//! Proves each file once, on its own and with nothing replaced, for all the methods that import it.

use crate::file::{self, Imports, ProvedClaim};
use crate::{Proved, within_limits};
use pepcert_method::{Error, Program, Sources};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

/// What the search has found for one file.
#[derive(Default)]
pub(crate) struct Home {
    /// With the lemmas that the search has added.
    pub program: Program,
    pub proofs: Vec<ProvedClaim>,
    /// The positions in its text at which verified claims start.
    pub verified: BTreeSet<usize>,
}

struct Searched {
    home: Option<Arc<Home>>,
    /// Until the file is itself asked for.
    verdicts: Mutex<Option<Result<Proved, Error>>>,
}

/// The files that have been proved so far. What it holds of one depends on that file's sources alone, so no result
/// depends on which files are proved together, or in what order.
#[derive(Default)]
pub struct AtHome {
    files: Mutex<Vec<(Sources, Arc<OnceLock<Searched>>)>>,
    cancel: Arc<AtomicBool>,
}

impl AtHome {
    /// Once `cancel` is set, no further attempt at a proof begins.
    pub fn until(cancel: Arc<AtomicBool>) -> AtHome {
        AtHome { cancel, ..AtHome::default() }
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    /// Like [`prove`](crate::prove), but it also judges each imported claim where it lands.
    pub fn prove(&self, sources: &Sources) -> Result<Proved, Error> {
        let slot = self.slot(sources);
        let verdicts = slot.get_or_init(|| self.search(sources)).verdicts.lock().ok().and_then(|mut own| own.take());
        verdicts.unwrap_or_else(|| Ok(self.with_imports(sources)?.0))
    }

    fn slot(&self, sources: &Sources) -> Arc<OnceLock<Searched>> {
        let mut files = self.files.lock().expect("nothing panics while it holds the list");
        if let Some((_, slot)) = files.iter().find(|file| file.0 == *sources) {
            return Arc::clone(slot);
        }
        let slot = Arc::default();
        files.push((sources.clone(), Arc::clone(&slot)));
        slot
    }

    fn search(&self, sources: &Sources) -> Searched {
        let (verdicts, home) = match self.with_imports(sources) {
            Ok((proved, home)) => (Ok(proved), Some(Arc::new(home))),
            Err(error) => (Err(error), None),
        };
        Searched { home, verdicts: Mutex::new(Some(verdicts)) }
    }

    /// Imports form no circle in a method that compiles, so no two threads wait for each other here.
    fn with_imports(&self, sources: &Sources) -> Result<(Proved, Home), Error> {
        let program = Program::compile(sources)?;
        let imported = program.claims.iter().filter(|claim| claim.imported && file::needs_proof(claim));
        let files: BTreeSet<usize> = imported.map(|claim| claim.span.file).collect();
        let mut imports = Imports::new();
        for file in files {
            let (rooted, positions) = rooted_at(sources, file);
            if let Some(home) = &self.slot(&rooted).get_or_init(|| self.search(&rooted)).home {
                imports.insert(file, ProvedImport { home: home.clone(), positions });
            }
        }
        within_limits(|| file::prove_with_imports(sources, imports, self.cancel.clone()))
    }
}

/// An imported file, as it was proved on its own.
pub(crate) struct ProvedImport {
    pub home: Arc<Home>,
    /// For each of its sources, the position among those of the importer.
    pub positions: Vec<usize>,
}

/// The text at this position, followed by all that it imports; and the position that each of these had.
fn rooted_at(sources: &Sources, root: usize) -> (Sources, Vec<usize>) {
    let mut order = vec![root];
    let mut texts = Vec::new();
    while let Some(&file) = order.get(texts.len()) {
        let mut text = sources.0[file].clone();
        // In the order written, as the loader numbers them.
        let written = pepcert_script::imports(&text.text, file).unwrap_or_default();
        let mut imports = BTreeMap::new();
        for (name, _) in written {
            let Some(&imported) = text.imports.get(&name) else { continue };
            let position = order.iter().position(|&known| known == imported).unwrap_or(order.len());
            if position == order.len() {
                order.push(imported);
            }
            imports.insert(name, position);
        }
        text.imports = imports;
        texts.push(text);
    }
    (Sources(texts), order)
}

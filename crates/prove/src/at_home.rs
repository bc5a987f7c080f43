//! Whether an imported claim is verified in the file that states it, with nothing replaced.

use crate::{Selection, prove_until};
use pepcert_method::{Claim, Sources};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// For each text that has been proved on its own, the positions in it at which verified claims start.
#[derive(Default)]
pub struct AtHome(BTreeMap<usize, BTreeSet<usize>>);

impl AtHome {
    pub fn is_verified(&mut self, sources: &Sources, claim: &Claim, cancel: &Arc<AtomicBool>) -> bool {
        let file = claim.span.file;
        let verified = self.0.entry(file).or_insert_with(|| verified_in(&rooted_at(sources, file), cancel));
        verified.contains(&claim.span.start)
    }
}

fn verified_in(sources: &Sources, cancel: &Arc<AtomicBool>) -> BTreeSet<usize> {
    let (Ok(program), Ok(proved)) =
        (pepcert_script::compile(sources), prove_until(sources, Selection::Own, cancel.clone()))
    else {
        return BTreeSet::new();
    };
    let verified = proved.outcomes.iter().filter(|outcome| outcome.result.is_ok());
    verified.map(|outcome| program.claims[outcome.claim].span.start).collect()
}

/// The text at this position, followed by all that it imports.
fn rooted_at(sources: &Sources, root: usize) -> Sources {
    let mut order = vec![root];
    let mut texts = Vec::new();
    while let Some(&file) = order.get(texts.len()) {
        let mut text = sources.0[file].clone();
        for position in text.imports.values_mut() {
            *position = order.iter().position(|known| known == position).unwrap_or_else(|| {
                order.push(*position);
                order.len() - 1
            });
        }
        texts.push(text);
    }
    Sources(texts)
}

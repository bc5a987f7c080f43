//! The names that could stand in the place of an unknown one.

use pepcert_algebra::budget;
use pepcert_method::resolve::{ANY, BUILT_IN, FOLDS, SOLUTIONS};
use pepcert_method::{Action, Fold, Kind, Program, Sources, Wanted, prelude};
use std::collections::BTreeSet;

const MOST_CANDIDATES: usize = 1_000;

const KEYWORDS: &str = "method import class param tunable function operator point curve for if assume output let measure lemma theorem erratum cite local";

pub(crate) fn listed(names: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    let names: Vec<String> = names.into_iter().take(MOST_CANDIDATES).map(|name| name.to_string()).collect();
    budget::keep(200 * names.len());
    names
}

/// For an error that arose from these sources.
pub fn candidates(sources: &Sources, wanted: &Wanted) -> Vec<String> {
    match wanted {
        Wanted::Statement => listed(KEYWORDS.split(' ')),
        Wanted::Proof => listed(["auto", "induction"]),
        Wanted::Fold => listed(FOLDS.map(Fold::word)),
        Wanted::Step => listed(prelude::steps().iter().map(|step| &*step.name).chain(SOLUTIONS)),
        Wanted::Parameter => Program::compile(sources).map(|program| parameters(&program)).unwrap_or_default(),
        Wanted::Value { names, scope, is_called } => {
            let declared = names.all().filter_map(|(name, ..)| name.strip_prefix(&scope.prefix));
            let locals = scope.locals.iter().map(|local| &*local.0);
            let built_in = BUILT_IN.into_iter().chain([ANY]).filter(|_| *is_called);
            listed(declared.chain(locals).chain(built_in))
        }
        Wanted::OneOf(names) => names.clone(),
    }
}

fn parameters(program: &Program) -> Vec<String> {
    let mut names = BTreeSet::new();
    program.for_each_statement(&mut |statement| {
        if let Action::Parameter { target, .. } | Action::Tunable { target, .. } = &statement.action
            && let Kind::Element(family) = &target.kind
        {
            names.insert(&family.text);
        }
    });
    listed(names)
}

//! Changes each weight, step coefficient and constant in the catalogue. Whatever the checker still verifies of a mutant
//! must hold on concrete members of the classes.
//!
//! The original's proof is replayed against each mutant, and a limited search looks for a new proof of some. By default
//! a seeded sample is tried. `PEPCERT_MUTANTS=all` tries every mutant, and `PEPCERT_MUTANTS=gd,fgm` those of some files.

use crate::common::{File, certificate, files, replay};
use crate::experiments::{Finding, test_claims};
use pepcert_check::{Evidence, WordedStatement};
use pepcert_method::{Program, Sources, Span};
use pepcert_script::{Hint, HintLine, Script, Scripted};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::ops::Range;

const SAMPLED_FILES: usize = 16;
const SAMPLED_MUTANTS: usize = 16;
/// The share of the mutants for which a new proof is searched.
const SEARCHED: f64 = 0.04;

struct Mutation {
    place: Range<usize>,
    text: String,
}

/// The places of the numbers, the names and the other characters in the code.
fn tokens(text: &str) -> Vec<Range<usize>> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let is_wordy = |c: char| c.is_alphanumeric() || "_.'".contains(c);
        let skipped = first == '#' || ["cite ", "measure ", "output "].iter().any(|word| rest.starts_with(word));
        let length = match first {
            _ if skipped => rest.find('\n').unwrap_or(rest.len()),
            _ if is_wordy(first) => rest.find(|c| !is_wordy(c)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        tokens.extend((!skipped).then_some(start..start + length));
        start += length;
    }
    tokens
}

/// The places of the lines of the proofs in the method's own file, and of their weights.
fn proof_lines(program: &Program) -> Vec<[Span; 2]> {
    fn collect(script: &Script) -> Vec<[Span; 2]> {
        let of_line = |line: &HintLine| match line {
            HintLine::Term(term) => vec![[term.span, term.weight.span]],
            HintLine::Branch(_, then, otherwise) => [collect(then), collect(otherwise)].concat(),
        };
        script.iter().flat_map(of_line).collect()
    }
    let of_hint = |hint: &Hint| match hint {
        Hint::Auto => Vec::new(),
        Hint::Direct(script) => collect(script),
        Hint::Induction { step, base } => [collect(step), collect(base)].concat(),
    };
    let own = (0..program.claims.len()).filter(|&claim| !program.claims[claim].imported);
    own.flat_map(|claim| of_hint(&program.hint(claim))).collect()
}

/// Each number is moved, each sign and comparison turned, each scalar name scaled, and each line of a proof reweighted.
fn mutations(text: &str, program: &Program) -> Vec<Mutation> {
    let mut found = Vec::new();
    for place in tokens(text) {
        let (token, rest) = (&text[place.clone()], &text[place.end..]);
        let is_scalar = program.families.get(token).is_some_and(|family| family.ty == pepcert_method::Type::Scalar);
        let texts = match token {
            _ if token.parse::<f64>().is_ok() => ["+1", "-1", "*0.99"].map(|by| format!("({token}{by})")).into(),
            _ if is_scalar && !rest.starts_with('[') => vec![format!("({token}*1.01)"), format!("({token}/2)")],
            _ if is_scalar => vec![format!("1.01*{token}"), format!("0.5*{token}")],
            "+" | "-" => vec![if token == "+" { "-" } else { "+" }.into()],
            "<" | ">" => vec![if token == "<" { ">" } else { "<" }.into()],
            _ => Vec::new(),
        };
        found.extend(texts.into_iter().map(|text| Mutation { place: place.clone(), text }));
    }
    for [line, _] in proof_lines(program) {
        found.extend(["0.99 * ", "2 * "].map(|text| Mutation { place: line.start..line.start, text: text.into() }));
    }
    found
}

/// The evidence with each weight that differs between the two programs changed in the same way, if there is one.
fn carried_over(evidence: &Evidence, original: &Program, mutant: &Program) -> Option<Evidence> {
    let unchanged = serde_json::to_string(evidence).unwrap();
    let mut json = unchanged.clone();
    for (old, new) in proof_lines(original).into_iter().zip(proof_lines(mutant)) {
        let weight = |program: &Program, [line, weight]: [Span; 2]| {
            let text = if line == weight { "1" } else { program.sources.text(weight) };
            format!("\"weight\":{},\"fact\"", serde_json::json!(text))
        };
        json = json.replace(&weight(original, old), &weight(mutant, new));
    }
    (json != unchanged).then(|| serde_json::from_str(&json).unwrap())
}

fn searched(sources: &Sources) -> Vec<WordedStatement> {
    let outcomes = pepcert_prove::prove(sources).map_or(Vec::new(), |proved| proved.outcomes);
    outcomes.into_iter().filter_map(|outcome| Some(outcome.result.ok()?.statement().clone())).collect()
}

#[derive(Debug, Default)]
struct Tally {
    mutants: usize,
    reweighted: usize,
    searches: usize,
    /// Mutants of which every claim is verified.
    survivors: usize,
    /// Claims of mutants, by what the checker and the runs say.
    verified_and_true: usize,
    verified_and_untested: usize,
    unverified_and_false: usize,
    verified_and_false: Vec<String>,
}

impl Tally {
    fn add_file(&mut self, file: &File, limit: usize, rng: &mut ChaCha8Rng) {
        let program = file.compile(&file.text).unwrap();
        let evidence = certificate(&program).unwrap_or_else(|cause| panic!("{}: {cause}", file.name())).evidence;
        let claims = replay(&program.sources, &evidence);
        let mut mutations = mutations(&file.text, &program);
        mutations.shuffle(rng);
        let compiled = |Mutation { place, text }: Mutation| {
            let mut sources = program.sources.clone();
            sources.0[0].text.replace_range(place.clone(), &text);
            let line = sources.0[0].text.lines().nth(file.text[..place.start].matches('\n').count()).unwrap();
            Some((format!("{} with `{}`", file.name(), line.trim()), pepcert_script::compile(&sources).ok()?))
        };
        for (label, mutant) in mutations.into_iter().filter_map(compiled).take(limit) {
            let changed = carried_over(&evidence, &program, &mutant);
            self.reweighted += usize::from(changed.is_some());
            let mut verified = replay(&mutant.sources, changed.as_ref().unwrap_or(&evidence));
            if verified.len() < claims.len() && rng.random_bool(SEARCHED) {
                let new = searched(&mutant.sources).into_iter().filter(|statement| !verified.contains(statement));
                verified.extend(new.collect::<Vec<_>>());
                self.searches += 1;
            }
            self.mutants += 1;
            self.judge(&label, &mutant, &claims, &verified);
            self.survivors += usize::from(claims.iter().all(|claim| verified.iter().any(|v| v.name == claim.name)));
        }
    }

    fn judge(&mut self, label: &str, program: &Program, claims: &[WordedStatement], verified: &[WordedStatement]) {
        let others = claims.iter().filter(|claim| verified.iter().all(|statement| statement.name != claim.name));
        let all: Vec<WordedStatement> = verified.iter().chain(others).cloned().collect();
        for (at, finding) in test_claims(program, &all).into_iter().enumerate() {
            match (at < verified.len(), finding) {
                (true, Finding::Holds) => self.verified_and_true += 1,
                (true, Finding::Untested) => {
                    println!("untested: `{}` of {label}", all[at].name);
                    self.verified_and_untested += 1;
                }
                (true, Finding::Fails(run)) => self.verified_and_false.push(format!("{label}: {run}")),
                (false, Finding::Fails(_)) => self.unverified_and_false += 1,
                (false, _) => {}
            }
        }
    }
}

#[test]
fn whatever_is_verified_of_a_mutant_is_true() {
    let (wanted, mut rng) = (std::env::var("PEPCERT_MUTANTS").ok(), ChaCha8Rng::seed_from_u64(1));
    let mut files = files("proofs");
    files.retain(File::has_claims);
    files.shuffle(&mut rng);
    match wanted.as_deref() {
        None => files.truncate(SAMPLED_FILES),
        Some(names) => files.retain(|file| names == "all" || names.split(',').any(|name| name == file.name())),
    }
    let mut tally = Tally::default();
    for file in &files {
        tally.add_file(file, if wanted.is_some() { usize::MAX } else { SAMPLED_MUTANTS }, &mut rng);
        println!("after {}: {tally:?}", file.name());
    }
    assert!(tally.verified_and_false.is_empty(), "{:#?}", tally.verified_and_false);
    assert!(tally.reweighted > 0, "no change of a weight has reached the evidence");
    assert!(tally.unverified_and_false * 4 > tally.mutants, "the runs refute too little to be a test: {tally:?}");
    assert!(tally.verified_and_untested * 10 < tally.verified_and_true, "too many claims are untested: {tally:?}");
}

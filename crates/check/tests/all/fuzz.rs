//! Seeded fuzzing of method texts and certificates. A mutant that draws a new message is mutated further.
//!
//! `PEPCERT_FUZZ=ROUNDS,SEED cargo test -p pepcert-check fuzz` runs it for longer. A mutant that fails is printed.

use pepcert_algebra::budget::{Budget, limited};
use pepcert_algebra::parse_rational;
use pepcert_check::proofs::Theory;
use pepcert_check::{Certificate, Evidence, assumptions, setting};
use pepcert_fixed::Reals;
use pepcert_fixed::gram::Gram;
use pepcert_method::{Error, Sources, decode, printable};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use std::collections::HashSet;
use std::path::Path;

const BUDGET: Budget = Budget { operations: 50_000_000, bytes: 50 << 20 };
const WORDS: &str = "0 1 -1 2 1/2 1e-400 1e19999 4294967295 9223372036854775807 281474976710656 N k (N+1) ( ) [ ] { } , : = \
    <= == != > + - * / ^ \n # \" ' . _j μ ≤ − \u{202e} \r sqrt(2) floor(N/2) min( max( sum(j=0 to downto if else for let \
    point param tunable assume curve import as with per given derivative( prox( grad( norm( inner( telescope( scalar";

/// Those in a folder of the repository and below, in order.
fn files(folder: &Path, found: &mut Vec<String>) {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    for path in paths {
        match path.extension().and_then(|extension| extension.to_str()) {
            None if path.is_dir() => files(&path, found),
            Some("pep" | "json") => found.push(std::fs::read_to_string(path).unwrap()),
            _ => {}
        }
    }
}

/// Runs `judge` on mutants of the files in `folder`. It returns the messages that one draws.
fn campaign(folder: &str, rounds: u64, mutate: fn(&mut ChaCha8Rng, &str, &str) -> String, judge: fn(&str) -> String) {
    let asked = std::env::var("PEPCERT_FUZZ").unwrap_or(format!("{rounds},0"));
    let [rounds, seed] = asked.split(',').map(|part| part.parse().unwrap()).collect::<Vec<u64>>()[..] else {
        panic!("PEPCERT_FUZZ is ROUNDS,SEED");
    };
    let (mut rng, mut corpus, mut seen) = (ChaCha8Rng::seed_from_u64(seed), Vec::new(), HashSet::new());
    files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder), &mut corpus);
    corpus.retain(|text| text.len() < 20_000);
    let originals = corpus.len();
    for _ in 0..rounds {
        let pool = &corpus[..if rng.random_bool(0.5) { originals } else { corpus.len() }];
        let (text, other) = (pool.choose(&mut rng).unwrap(), pool.choose(&mut rng).unwrap());
        let mutant = mutate(&mut rng, text, other);
        let said = std::panic::catch_unwind(|| limited(BUDGET, || judge(&mutant)).unwrap_or_default());
        let said = said.unwrap_or_else(|_| panic!("this input fails:\n{mutant}"));
        // Without what it quotes, and without numbers.
        let kind: String =
            said.split('`').step_by(2).flat_map(str::chars).filter(|c| c.is_alphabetic()).take(60).collect();
        if seen.insert(kind) && mutant.len() < 40_000 {
            corpus.push(mutant);
        }
    }
    println!("{rounds} mutants of {originals} files drew {} kinds of message", seen.len());
    assert!(seen.len() > 30, "the mutants are too much alike");
}

fn tokens(text: &str) -> Vec<&str> {
    let mut ends: Vec<usize> =
        text.match_indices(|c: char| !c.is_alphanumeric()).flat_map(|(at, mark)| [at, at + mark.len()]).collect();
    ends.insert(0, 0);
    ends.push(text.len());
    ends.windows(2).map(|pair| &text[pair[0]..pair[1]]).filter(|token| !token.is_empty()).collect()
}

/// Replaces, adds or drops a token, a call or a line, with a piece of either text or with one of `WORDS`.
fn mutate_text(rng: &mut ChaCha8Rng, text: &str, other: &str) -> String {
    let code = |text: &str| text.lines().filter(|line| !line.starts_with('#')).collect::<Vec<_>>().join("\n");
    let (text, other) = (code(text), code(if rng.random_bool(0.7) { text } else { other }));
    let by_lines = rng.random_bool(0.25);
    let [mut own, donor] =
        [&text, &other].map(|text| if by_lines { text.split_inclusive('\n').collect() } else { tokens(text) });
    let at = rng.random_range(0..=own.len());
    let first = |token: &str| token.chars().next().map(|c| (c.is_alphabetic(), c.is_numeric(), c.is_whitespace()));
    let alike: Vec<&str> =
        donor.iter().copied().filter(|&token| own.get(at).map(|old| first(old)) == Some(first(token))).collect();
    let words: Vec<&str> = WORDS.split(' ').collect();
    let (dropped, added): (usize, Vec<&str>) = match rng.random_range(0..8) {
        0 => (rng.random_range(1..4), Vec::new()),
        1 => (rng.random_range(0..2), vec![words.choose(rng).unwrap()]),
        2 => (0, donor.iter().copied().skip(rng.random_range(0..=donor.len())).take(rng.random_range(1..9)).collect()),
        3 => {
            let calls = text.match_indices(['(', '[']).map(|(at, _)| at + 1).collect::<Vec<_>>();
            let Some(&at) = calls.choose(rng) else { return text };
            let inserted = [words[..13].choose(rng).unwrap(), *["*", "+", "-", "/", "^"].choose(rng).unwrap()];
            return format!("{}{}{}", &text[..at], inserted.concat(), &text[at..]);
        }
        _ => (1, alike.choose(rng).copied().into_iter().collect()),
    };
    own.splice(at..own.len().min(at + dropped), added);
    own.concat()
}

fn placed(sources: &Sources, error: &Error) -> String {
    let span = error.span;
    assert!(sources.0.get(span.file).is_none_or(|file| file.text.is_char_boundary(span.start)), "{error}");
    error.message.clone()
}

/// Compiles a text, and sets up both kinds of proof. What is shown of a measure must read back as the same.
fn judge_method(text: &str) -> String {
    let sources = Sources::single("mutant", text);
    let program = match pepcert_script::compile(&sources) {
        Ok(program) => program,
        Err(error) => return placed(&sources, &error),
    };
    let mut errors = Vec::new();
    drop(setting(&program));
    for measure in &program.measures {
        drop(assumptions(&program, 2, measure));
        if let Ok(again) = program.read(&[], &program.show(&measure.objective)) {
            assert_eq!(program.print(&again), program.print(&measure.objective));
        }
        errors.extend(Gram::new(&program, &Reals::new(64), 2, &Default::default(), measure).err());
    }
    if let Ok(theory) = Theory::new(&sources) {
        errors.extend(theory.check_order(None).err().map(|fault| fault.explain(&program)));
        errors.extend(theory.check_defaults(None).err());
    }
    errors.first().map(|error| placed(&sources, error)).unwrap_or_default()
}

#[test]
fn mutated_methods_are_read_or_refused() {
    campaign("proofs", 800, mutate_text, judge_method);
}

/// Any part of a value, the deep ones mostly.
fn part<'v>(rng: &mut ChaCha8Rng, value: &'v mut Value) -> &'v mut Value {
    let count = value.as_array().map(Vec::len).or(value.as_object().map(|map| map.len())).unwrap_or(0);
    if count == 0 || rng.random_bool(0.07) {
        return value;
    }
    let at = rng.random_range(0..count);
    let inner = if let Value::Array(list) = value {
        &mut list[at]
    } else {
        value.as_object_mut().unwrap().values_mut().nth(at).unwrap()
    };
    part(rng, inner)
}

fn mutate_certificate(rng: &mut ChaCha8Rng, text: &str, other: &str) -> String {
    let (Ok(mut json), Ok(mut other)) = (serde_json::from_str::<Value>(text), serde_json::from_str::<Value>(other))
    else {
        return mutate_text(rng, text, other);
    };
    let donor = if rng.random_bool(0.7) { json.clone() } else { other.take() };
    let pointer =
        *["/evidence", "/evidence", "/evidence", "/sources/0/text", "/sources/0/text", ""].choose(rng).unwrap();
    let (Some(root), Some(mut donor)) = (json.pointer_mut(pointer), donor.pointer(pointer).cloned()) else {
        return mutate_text(rng, text, text);
    };
    let target = part(rng, root);
    let alike = |own: &Value| std::mem::discriminant(own) == std::mem::discriminant(target);
    let graft = (0..20).map(|_| part(rng, &mut donor).clone()).find(alike).unwrap_or(Value::Null);
    match (&mut *target, rng.random_range(0..10)) {
        (Value::String(text), 2..) => *text = mutate_text(rng, text, graft.as_str().unwrap_or_default()),
        (Value::Number(_), 2..) => {
            *target = json!([-1, 0, 1, 2, 3, 64, 10_000, 32_768, 1 << 31, u32::MAX.into(), i64::MAX].choose(rng))
        }
        (Value::Array(list), 2..) if !list.is_empty() => {
            let entry = list.remove(rng.random_range(0..list.len()));
            (0..rng.random_range(0..3)).for_each(|_| list.insert(rng.random_range(0..=list.len()), entry.clone()));
        }
        (Value::Object(map), 2..) if !map.is_empty() => {
            let key = map.keys().nth(rng.random_range(0..map.len())).unwrap().clone();
            let entry = map.remove(&key).unwrap();
            map.extend(rng.random_bool(0.7).then(|| (mutate_text(rng, &key, &key), entry)));
        }
        _ => *target = graft,
    }
    json.to_string()
}

/// Every statement is one visible line, and no two accepted ends of a bound contradict each other.
fn judge_certificate(text: &str) -> String {
    let certificate = match Certificate::from_json(&decode(text.as_bytes()).unwrap_or_default()) {
        Ok(certificate) => certificate,
        Err(error) => return error.message,
    };
    let verdicts = match certificate.check() {
        Ok((_, verdicts)) => verdicts,
        Err(error) => return placed(&certificate.sources, &error),
    };
    for verdict in &verdicts {
        let statement = verdict.as_ref().map_or_else(|rejection| &rejection.statement, |verified| verified.statement());
        assert_eq!(printable(&statement.text).replace('\n', "?"), statement.text);
    }
    if let (Evidence::Bound(bound), [Ok(_), Ok(_)]) = (&certificate.evidence, &verdicts[..]) {
        let (upper, lower) = (bound.upper.as_ref().unwrap(), bound.lower.as_ref().unwrap());
        assert!(parse_rational(&lower.value) <= parse_rational(&upper.value));
    }
    let causes = verdicts.iter().filter_map(|verdict| verdict.as_ref().err());
    causes.map(|rejection| placed(&certificate.sources, &rejection.cause)).collect()
}

#[test]
fn mutated_certificates_are_judged_or_refused() {
    campaign("certificates", 300, mutate_certificate, judge_certificate);
}

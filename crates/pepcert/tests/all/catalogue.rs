//! The catalogue as a whole, and how it covers the five papers. It is verified once for all these tests.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::sync::LazyLock;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// The exit status and the JSON of `list --markdown`.
static CHECKED: LazyLock<(Option<i32>, Value)> = LazyLock::new(|| {
    let output = cargo_bin_cmd!("pepcert").args(["list", "--markdown", "--json"]).output().unwrap();
    (output.status.code(), serde_json::from_slice(&output.stdout).unwrap())
});

fn results() -> &'static [Value] {
    CHECKED.1["results"].as_array().unwrap_or_else(|| panic!("{}", CHECKED.1))
}

fn read(path: &str) -> String {
    fs::read_to_string(format!("{ROOT}/{path}")).unwrap()
}

/// The second column of a table by its first, in which no key may stand twice.
fn table(path: &str) -> BTreeMap<String, String> {
    let mut rows = BTreeMap::new();
    for line in read(path).lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        assert!(rows.insert(cells[0].into(), cells[1].into()).is_none(), "{path} lists {} twice", cells[0]);
    }
    rows
}

fn with_value(path: &str, wanted: &[&str]) -> BTreeSet<String> {
    table(path).into_iter().filter(|row| wanted.contains(&&*row.1)).map(|row| row.0).collect()
}

/// The keys with one of these covers. Those with `bound` are named at their tests in `paper_bounds.rs`.
fn keys(covers: &[&str]) -> BTreeSet<String> {
    let path = "tests/coverage/keys.tsv";
    for (key, cover) in table(path) {
        assert!(["prove", "equal", "bound", "run", "none"].contains(&&*cover), "{key} has the unknown cover `{cover}`");
    }
    with_value(path, covers)
}

fn cited(keep: impl Fn(&&Value) -> bool) -> BTreeSet<String> {
    let cites = results().iter().filter(keep).flat_map(|result| result["cites"].as_array().unwrap());
    cites.map(|key| key.as_str().unwrap().into()).collect()
}

#[test]
fn every_claim_is_verified_and_every_erratum_refuted() {
    let is_expected =
        |result: &&Value| result["status"] == if result["kind"] == "erratum" { "refuted" } else { "verified" };
    let unexpected: Vec<_> = results().iter().filter(|result| !is_expected(result)).collect();
    assert!(unexpected.is_empty(), "{unexpected:#?}");
    assert_eq!(CHECKED.0, Some(0));
    for file in fs::read_dir(format!("{ROOT}/proofs/errata")).unwrap() {
        let path = format!("proofs/errata/{}", file.unwrap().file_name().display());
        assert!(results().iter().any(|result| result["file"] == path && result["kind"] == "erratum"), "{path}");
    }
}

#[test]
fn each_key_to_prove_is_on_a_verified_claim() {
    let is_proof =
        |result: &&Value| result["status"] == "verified" && !result["file"].as_str().unwrap().contains("/errata/");
    let missing = &keys(&["prove", "equal"]) - &cited(is_proof);
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn the_other_keys_are_run_or_have_a_reason() {
    assert!(table("tests/coverage/run.tsv").keys().eq(&keys(&["run"])));
    assert_eq!(with_value("proofs/uncovered.tsv", &["no"]), keys(&["none"]));
}

#[test]
fn each_key_is_known_and_has_a_reference() {
    let (known, references) = (table("tests/coverage/keys.tsv"), table("proofs/references.tsv"));
    for key in cited(|_| true).iter().chain(table("proofs/uncovered.tsv").keys()) {
        assert!(known.contains_key(key), "{key} is not in tests/coverage/keys.tsv");
        assert!(references.contains_key(key.split('-').next().unwrap()), "{key} has no reference");
    }
}

#[test]
fn the_page_is_current() {
    let (page, stored) = (CHECKED.1["markdown"].as_str().unwrap(), read("docs/catalogue.md"));
    let difference = page.lines().zip(stored.lines()).find(|(new, old)| new != old);
    assert!(page.lines().eq(stored.lines()), "run `cargo run -- list --markdown > docs/catalogue.md`: {difference:#?}");
}

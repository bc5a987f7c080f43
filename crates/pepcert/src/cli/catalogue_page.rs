//! `pepcert list --markdown`: the page docs/catalogue.md.

use super::output::{Exit, Output};
use super::verify::exit_status;
use crate::verify::{self, Finding, Report};
use crate::{Error, Method};
use pepcert_catalogue::{Entry, REFERENCES, UNCOVERED, entries};
use rayon::prelude::*;
use serde_json::json;
use std::collections::BTreeSet;

const INTRODUCTION: &str = "\
The methods of `proofs/`, which are compiled into the program. `pepcert show NAME` prints one with its proofs, and
`pepcert verify NAME` checks it. `pepcert list --markdown` writes this page, after checking every claim.

Each method lists its theorems, and the lemmas that have a key. `verified` means that the exact checker has accepted a
proof for every N, dimension, parameter value and member of the classes, and `refuted` that it has accepted a
counterexample. An erratum with a key states a formula as it reads in our copy of a paper. Our copies come from character
recognition, so many errata are probably not the authors'. An erratum with no key is no paper's claim, and shows that a
hypothesis is needed. A measure with a key is for `pepcert bound`, at one N.

A key names a paper and a statement in it. The matching of keys to claims is model-labelled: the checker vouches for
the statements as they stand here, and not for their agreement with the papers.";

struct Checked {
    entry: &'static Entry,
    method: Method,
    report: Report,
}

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|line| line.split('\t').collect())
}

/// Prose in which formulas keep their stars and brackets. Code spans stay as they are.
fn escaped(text: &str) -> String {
    let escape = |part: &str| part.replace('*', "\\*").replace('<', "\\<").replace('|', "\\|").replace("](", "]\\(");
    let parts = text.split('`').enumerate().map(|(at, part)| if at % 2 == 0 { escape(part) } else { part.into() });
    parts.collect::<Vec<_>>().join("`")
}

fn code<S: AsRef<str>>(texts: impl IntoIterator<Item = S>) -> String {
    texts.into_iter().map(|text| format!("`{}`", text.as_ref())).collect::<Vec<_>>().join("; ")
}

fn table(titles: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let lines: Vec<String> = rows.into_iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    let head = format!("| {} |\n|{}\n", titles.join(" | "), "---|".repeat(titles.len()));
    if lines.is_empty() { String::new() } else { format!("{head}{}\n", lines.concat()) }
}

impl Checked {
    fn section(&self) -> String {
        let program = &self.method.program;
        let results = &self.report.results;
        let name = self.entry.name();
        let folder = self.entry.setting();
        let mut text =
            format!("### [{name}](../proofs/{folder}/{name}.pep)\n\n{}\n\n", escaped(&self.entry.description()));
        text += &format!("- Setting: {}\n", code(&self.report.setting));
        let assumptions: BTreeSet<&String> = results.iter().flat_map(|finding| &finding.assumptions).collect();
        if !assumptions.is_empty() {
            text += &format!("- Assumptions: {}\n", code(assumptions));
        }
        if !program.cites.is_empty() {
            text += &format!("- Defined in: {}\n", program.cites.join(", "));
        }
        let is_shown = |finding: &&Finding| {
            finding.kind != "lemma" || !finding.cites.is_empty() || finding.status != verify::Status::Verified
        };
        let claims = results
            .iter()
            .filter(is_shown)
            .map(|finding| vec![code([&finding.statement]), finding.cites.join(", "), finding.status.to_string()]);
        let measures = program.measures.iter().filter(|own| own.span.file == 0 && !own.cites.is_empty()).map(|own| {
            let statement = program.sources.text(own.span).split_whitespace().collect::<Vec<_>>().join(" ");
            vec![code([statement]), own.cites.join(", "), "for one N".into()]
        });
        text + "\n" + &table(&["Statement", "Keys", "Status"], claims.chain(measures))
    }
}

fn page(all: &[Checked]) -> String {
    let groups = || all.chunk_by(|a, b| a.entry.setting() == b.entry.setting());
    let summary = groups().map(|group| {
        let findings = || group.iter().flat_map(|checked| &checked.report.results);
        let count = |status| findings().filter(|finding| finding.status == status).count();
        let folder = group[0].entry.setting();
        let verified = count(verify::Status::Verified);
        let refuted = count(verify::Status::Refuted);
        let counts = [group.len(), findings().count(), verified, refuted].map(|count| count.to_string());
        std::iter::once(format!("[{folder}](#{folder})")).chain(counts).collect()
    });
    let prose = |table| rows(table).map(|row| row.into_iter().map(escaped).collect());
    let mut text = format!("# The catalogue\n\n{INTRODUCTION}\n\n");
    text += &table(&["Key starts with", "Reference"], prose(REFERENCES));
    text += &table(&["Folder", "Files", "Claims", "Verified", "Refuted"], summary);
    text += "The last section lists [what is not covered](#not-covered).\n\n";
    for group in groups() {
        text += &format!("## {}\n\n", group[0].entry.setting());
        text.extend(group.iter().map(Checked::section));
    }
    text +=
        "## Not covered\n\nStatements of the papers that have no claim here, or one that says less than the paper.\n\n";
    text + &table(&["Key", "Covered", "What is missing, and why"], prose(UNCOVERED))
}

pub fn execute(output: Output) -> Result<Exit, Error> {
    let check = |entry: &'static Entry| {
        let method = Method::of_entry(entry)?;
        Ok(Checked { entry, report: method.verify()?, method })
    };
    let all: Vec<Checked> = entries().par_iter().with_max_len(1).map(check).collect::<Result<_, Error>>()?;
    let page = page(&all);
    let mut status = Exit::Done;
    let mut results = Vec::new();
    for Checked { entry, report, .. } in &all {
        for finding in &report.results {
            let Finding { name, kind, cites, .. } = finding;
            status = status.and(exit_status(finding));
            results.push(
                json!({ "file": entry.path, "name": name, "kind": kind, "status": finding.status, "cites": cites }),
            );
        }
    }
    if !output.json {
        output.say(page.trim_end());
    }
    output.json(&json!({ "markdown": page.trim_end(), "results": results }));
    Ok(status)
}

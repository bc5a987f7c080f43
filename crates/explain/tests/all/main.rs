//! The tests of explanations, in one binary.

mod breadth;
mod escaping;
mod fixed;
mod notation;
mod proofs;

use pepcert_check::Certificate;
use pepcert_explain::Document;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn explained(certificate: &Certificate) -> Result<Document, String> {
    pepcert_explain::explain(&certificate.sources, &[&certificate.evidence]).map_err(|error| error.message)
}

fn stored(path: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/certificates/{path}.json")).unwrap()
}

fn proved(text: &str) -> Certificate {
    let program = pepcert_catalogue::load_text("test.pep", text, None).unwrap();
    pepcert_prove::prove(&program.sources).unwrap().certificate.expect("the claims are verified")
}

/// The text format, on one line.
fn flat(document: &Document) -> String {
    document.text().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    let mut rest = text;
    for part in parts {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("`{part}` is missing or out of order in:\n{text}")).1;
    }
}

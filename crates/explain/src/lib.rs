//! Certificates as proofs for people, in text, LaTeX and HTML. Only what the checker accepts is explained.
//! This crate is internal; users go through `pepcert`.

mod classes;
mod comments;
mod document;
mod fixed;
mod math;
mod proofs;
mod render;
mod setting;
mod statement;
mod steps;

pub use document::Document;
pub use render::{SitePage, index};

use document::{Block, code, listed, say};
use math::Notation;
use pepcert_algebra::work;
use pepcert_check::Evidence;
use pepcert_check::proofs::{Traced, with_deep_stack};
use pepcert_method::{Error, Expr, Program, Sources, Span};
use proofs::AcceptedEvidence;

/// Three times what the checker may take, since each step is evaluated again for its words.
const MAX_WORK: u64 = 1_500_000_000;

/// Explains all the evidence about one method. If the checker rejects any of it, that is the error.
pub fn explain(sources: &Sources, evidence: &[&Evidence]) -> Result<Document, Error> {
    with_deep_stack(|| work::within(MAX_WORK, || write(sources, evidence)))
}

/// An expression as the text format writes it, with its abbreviations. It reads back to the same value.
pub fn expression_text(program: &Program, expr: &Expr) -> String {
    Notation::new(program).math(expr).to_string()
}

fn write(sources: &Sources, evidence: &[&Evidence]) -> Result<Document, Error> {
    let proofs = evidence.iter().find_map(|evidence| match evidence {
        Evidence::Proofs { claims, obligations } => Some(Traced::new(sources, claims, obligations)),
        _ => None,
    });
    let replay = proofs.transpose()?.map(AcceptedEvidence::new).filter(|replay| !replay.verified().is_empty());
    let compiled = pepcert_script::compile(sources)?;
    let program = replay.as_ref().map_or(&compiled, |replay| replay.traced.theory.program());
    let mut notation = Notation::new(program);
    notation.is_tuned = evidence.iter().any(|evidence| matches!(evidence, Evidence::Bound(_)));
    let (mut body, mut results, mut settled) = (setting::sections(&notation), Vec::new(), Vec::new());
    if let Some(replay) = &replay {
        body.extend(replay.sections(&notation).map_err(|refusal| replay.traced.theory.in_words(refusal))?);
        let main = replay.main_results().into_iter();
        results.extend(main.map(|claim| Block::Statement(None, replay.statement(&notation, claim))));
        settled.extend(replay.verified());
    }
    for evidence in evidence {
        let (statement, blocks) = match evidence {
            Evidence::Proofs { .. } => continue,
            Evidence::Bound(bound) => fixed::bound(&notation, bound)?,
            Evidence::Counterexample(counterexample) => {
                settled.extend(program.find_claim(&counterexample.claim));
                fixed::counterexample(&notation, counterexample)?
            }
            _ => return Err(Error::new(Span::NONE, "this kind of evidence has no explanation")),
        };
        results.push(statement);
        body.extend(blocks);
    }
    // A certificate for one N says nothing of the file's other claims.
    let claims_matter = evidence.is_empty() || evidence.iter().any(|own| matches!(own, Evidence::Proofs { .. }));
    let is_open = |(at, claim): &(usize, &pepcert_method::Claim)| {
        claims_matter && !claim.imported && !claim.kind.is_hypothesis() && !settled.contains(at)
    };
    let open: Vec<_> = compiled.claims.iter().enumerate().filter(is_open).map(|entry| code(&entry.1.name)).collect();
    let summary = comments::opening(program);
    let mut blocks: Vec<Block> = (!summary.is_empty()).then(|| Block::Comment(summary.clone())).into_iter().collect();
    if !program.cites.is_empty() {
        blocks.push(say!["In the literature: ", program.cites.join(", "), "."]);
    }
    blocks.push(match results[..] {
        [] => say!["Nothing is proved of this method here."],
        _ => say!["The exact checker of pepcert has accepted each argument below. The author's notes are not checked."],
    });
    if !open.is_empty() {
        let notice = say!["Not verified here, and so not stated: ", listed(open), "."];
        blocks.push(notice.clone());
        results.push(notice);
    }
    blocks.extend(body);
    Ok(Document { title: program.name.clone(), blocks, summary, results })
}

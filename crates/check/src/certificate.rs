//! The certificate file: a method's text and the evidence for statements about it.

use crate::proofs;
use crate::{Verdict, check_bound, check_counterexample, json, limits, setting};
use pepcert_algebra::budget::Budget;
use pepcert_elaborate::stored::{ClaimProof, ObligationProof};
use pepcert_fixed::bound::Bound;
use pepcert_fixed::instance::Counterexample;
use pepcert_method::{Error, Program, Sources, Span, printable};
use serde::{Deserialize, Serialize};

pub const FORMAT: &str = "pepcert-certificate";
pub const VERSION: u32 = 1;
const MAX_NAME: usize = 1_000;

/// Self-contained: checking it reads no other file.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    format: String,
    version: u32,
    pub sources: Sources,
    pub evidence: Evidence,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Evidence {
    /// Claims for every N.
    Proofs { claims: Vec<ClaimProof>, obligations: Vec<ObligationProof> },
    /// The worst case of a measure for one N lies between two numbers.
    Bound(Box<Bound>),
    /// A claim is false.
    Counterexample(Box<Counterexample>),
}

/// Read first, so that a file of another kind or version is named as such.
#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u32>,
}

impl Certificate {
    pub fn new(sources: Sources, evidence: Evidence) -> Certificate {
        Certificate { format: FORMAT.into(), version: VERSION, sources, evidence }
    }

    pub fn from_json(text: &str) -> Result<Certificate, Error> {
        let refuse = |message: String| Error::new(Span::NONE, message);
        let damaged = |cause: serde_json::Error| refuse(format!("not a well-formed certificate: {cause}"));
        let header: Header = serde_json::from_str(text).map_err(damaged)?;
        if header.format.as_deref() != Some(FORMAT) {
            return Err(refuse(format!("not a certificate: it lacks \"format\": \"{FORMAT}\"")));
        }
        if let Some(other) = header.version.filter(|&version| version != VERSION) {
            return Err(refuse(format!("the certificate has version {other}; this program reads {VERSION}")));
        }
        let mut certificate: Certificate =
            json::survey(text).and_then(|()| serde_json::from_str(text)).map_err(damaged)?;
        // Each message about a text starts with its name.
        for source in &mut certificate.sources.0 {
            source.name = printable(&source.name).replace('\n', "?").chars().take(MAX_NAME).collect();
        }
        Ok(certificate)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string") + "\n"
    }

    /// The compiled method, and a verdict on each statement. An error means that the method's text is faulty, or
    /// that a limit is passed.
    pub fn check(&self) -> Result<(Program, Vec<Verdict>), Error> {
        // The written proofs take no part in a verdict, but a text with a faulty one is no method.
        let program = Program::compile_and_check(&self.sources, pepcert_script::check_proofs)?;
        // No statement is complete without it, so it must not be too long to write.
        limits::within(Budget::SHARE, || Ok(setting(&program)))?;
        let verdicts = match &self.evidence {
            Evidence::Bound(bound) => check_bound(&program, bound),
            Evidence::Counterexample(counterexample) => vec![check_counterexample(&program, counterexample)],
            Evidence::Proofs { claims, obligations } => proofs::verdicts(program.clone(), claims, obligations)?,
        };
        Ok((program, verdicts))
    }
}

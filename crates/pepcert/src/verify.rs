//! Proves the claims of a method, or checks a certificate again.
//!
//! ```
//! use pepcert::{Method, verify};
//!
//! let report = Method::load("fgm")?.verify()?;
//! assert!(report.results.iter().all(|result| result.status == verify::Status::Verified));
//! # Ok::<(), pepcert::Error>(())
//! ```

use crate::common::{Common, common_options};
use crate::{Error, ErrorKind, Method, Span};
use pepcert_catalogue::Diagnostic;
use pepcert_check::{Certificate, Evidence, WordedStatement, setting};
use pepcert_method::{ClaimKind, Program, Sources};
use pepcert_pep::lower::{FoundCounterexample, refute};
use pepcert_prove::AtHome;
use serde::Serialize;

/// How long the search for proofs may take. By default there is no limit.
#[derive(Clone, Debug, Default)]
pub struct Options {
    common: Common,
}

impl Options {
    common_options!(time, cancel);
}

/// What became of one statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The exact checker has accepted it.
    Verified,
    /// The proof or the evidence is wrong. The statement may still be true.
    Rejected,
    /// The exact checker has accepted a counterexample.
    Refuted,
    /// The search gave up. This says nothing of the statement.
    Unknown,
}

impl std::fmt::Display for Status {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(&format!("{self:?}").to_lowercase())
    }
}

/// The verdict on one statement.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The name of the claim or of the measure.
    pub name: String,
    /// Such as `lemma`, `theorem`, or `erratum` for a statement that its file calls false.
    pub kind: String,
    /// The verdict.
    pub status: Status,
    /// The statement, on one line.
    pub statement: String,
    /// All that it rests on beside the setting: hypotheses, values taken to be finite, and supplied subgradients.
    pub assumptions: Vec<String>,
    /// Its keys in the literature.
    pub cites: Vec<String>,
    /// Why it is not verified, with an excerpt of the source.
    pub message: Option<String>,
    /// For a claim that was proved `by auto`: the proof that was found, ready to stand in its place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suggestion: Option<String>,
    /// The run that refutes it, if the search has found one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instance: Option<crate::bound::Instance>,
    /// The parts of `message`.
    #[serde(skip)]
    pub(crate) cause: Option<Diagnostic>,
}

impl Finding {
    fn new(statement: &WordedStatement, status: Status, cause: Option<Diagnostic>) -> Finding {
        let label = if status == Status::Unknown { "undecided" } else { "error" };
        let WordedStatement { name, kind, text, assumptions, cites } = statement.clone();
        Finding {
            name,
            kind: kind.into(),
            status,
            statement: text,
            assumptions,
            cites,
            message: cause.as_ref().map(|cause| cause.render(Some(label))),
            suggestion: None,
            instance: None,
            cause,
        }
    }

    /// The place in the source that [`message`](Self::message) points to.
    pub fn span(&self) -> Option<&Span> {
        self.cause.as_ref()?.location.as_ref()
    }
}

/// The verdicts on one method file or certificate. `Serialize` gives its public fields.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The name on the `method` line.
    pub method: String,
    /// What every statement ranges over: N, the parameters, the classes and the solutions.
    pub setting: Vec<String>,
    /// In the order of the file.
    pub results: Vec<Finding>,
    /// Imported claims that are verified in their own file, but not as it is imported here. Any other imported claim
    /// that fails is among the `results`.
    pub not_carried_over: Vec<Finding>,
    #[serde(skip)]
    certificate: Option<Certificate>,
    #[serde(skip)]
    counterexamples: Vec<(String, Certificate)>,
    #[serde(skip)]
    pub(crate) sources: Sources,
    /// Accepted evidence that is not for saving: a certificate that was read, or the proofs of only some claims.
    #[serde(skip)]
    other: Option<Certificate>,
}

impl Report {
    fn new(program: &Program, results: Vec<Finding>, certificate: Option<Certificate>) -> Report {
        Report {
            method: program.name.clone(),
            setting: setting(program),
            results,
            not_carried_over: Vec::new(),
            certificate,
            counterexamples: Vec::new(),
            sources: program.sources.clone(),
            other: None,
        }
    }

    /// All that the checker has accepted.
    pub(crate) fn evidence(&self) -> Vec<&Evidence> {
        let refutations = self.counterexamples.iter().map(|entry| &entry.1);
        self.certificate.iter().chain(&self.other).chain(refutations).map(|own| &own.evidence).collect()
    }

    /// The certificate as JSON, if [`Method::verify`] made this report and every claim is verified.
    pub fn certificate(&self) -> Option<String> {
        self.certificate.as_ref().map(Certificate::to_json)
    }

    /// For each claim that [`Method::verify`] has refuted, its name and the certificate of its counterexample as JSON.
    pub fn counterexamples(&self) -> impl Iterator<Item = (&str, String)> {
        self.counterexamples.iter().map(|(name, certificate)| (name.as_str(), certificate.to_json()))
    }

    /// Changes a verdict to `Refuted` if the checker accepts a counterexample to this claim.
    fn try_to_refute(&mut self, program: &Program, claim: usize, finding: &mut Finding) {
        let Some(FoundCounterexample { counterexample, example, .. }) = refute(program, &program.claims[claim]) else {
            return;
        };
        let Ok(verified) = pepcert_check::check_counterexample(program, &counterexample) else { return };
        finding.statement = verified.statement().text.clone();
        finding.assumptions.clone_from(&verified.statement().assumptions);
        finding.status = Status::Refuted;
        finding.instance = Some(example);
        if finding.kind == ClaimKind::Erratum.word() {
            finding.message = None;
            finding.cause = None;
        }
        let evidence = Evidence::Counterexample(counterexample.into());
        self.counterexamples.push((finding.name.clone(), Certificate::new(program.sources.clone(), evidence)));
    }
}

impl Method {
    /// Searches for a proof of each lemma and theorem in the method's own file, and has the exact checker judge it.
    /// Where there is none, and for each erratum, it searches for a counterexample. Imported claims are proved too, and
    /// reported if they fail.
    pub fn verify(&self) -> Result<Report, Error> {
        self.verify_with(&Options::default())
    }

    /// The same, within limits. A search that is stopped is an error of the kind [`Stopped`](ErrorKind::Stopped).
    pub fn verify_with(&self, options: &Options) -> Result<Report, Error> {
        let at_home = AtHome::until(options.common.cancel.clone().unwrap_or_default());
        options.common.all_or_nothing(|| self.verify_among(&at_home))
    }

    /// Methods that are verified with one `at_home` share the search for the proofs of what they import.
    pub(crate) fn verify_among(&self, at_home: &AtHome) -> Result<Report, Error> {
        let program = &self.program;
        let proved = at_home
            .prove(&program.sources)
            .map_err(|error| Error::in_sources(ErrorKind::Method, &program.sources, &error))?;
        let finding = |outcome: pepcert_prove::ClaimOutcome| match outcome.result {
            Ok(verified) => {
                Finding { suggestion: outcome.suggestion, ..Finding::new(verified.statement(), Status::Verified, None) }
            }
            Err(unproved) => {
                let status = if unproved.definite { Status::Rejected } else { Status::Unknown };
                Finding::new(&unproved.statement, status, Some(Diagnostic::new(&program.sources, &unproved.cause)))
            }
        };
        let outcomes = proved.outcomes.into_iter().chain(proved.failed_imports);
        let mut findings: Vec<_> = outcomes.map(|outcome| (outcome.claim, finding(outcome))).collect();
        for (at, claim) in
            program.claims.iter().enumerate().filter(|(_, own)| own.kind == ClaimKind::Erratum && !own.imported)
        {
            let text = program.sources.text(claim.span).split_whitespace().collect::<Vec<_>>().join(" ");
            let name = claim.name.to_string();
            let cites = claim.cites.clone();
            let statement = WordedStatement { name, kind: claim.kind.word(), text, assumptions: Vec::new(), cites };
            findings.push((
                at,
                Finding::new(&statement, Status::Unknown, Some(Diagnostic::plain("no counterexample was found"))),
            ));
        }
        findings.sort_by_key(|finding| finding.0);
        let mut report = Report { other: proved.partial, ..Report::new(program, Vec::new(), proved.certificate) };
        report.not_carried_over = proved.not_carried_over.into_iter().map(finding).collect();
        for (claim, mut finding) in findings {
            if finding.status != Status::Verified && !at_home.is_cancelled() {
                report.try_to_refute(program, claim, &mut finding);
            }
            report.results.push(finding);
        }
        Ok(report)
    }
}

/// Checks a certificate, given as JSON. No search takes part, and no other file is read.
pub fn check(json: &str) -> Result<Report, Error> {
    let faulty = |sources: &Sources, error| Error::in_sources(ErrorKind::Certificate, sources, &error);
    let certificate = Certificate::from_json(json).map_err(|error| faulty(&Sources::default(), error))?;
    let (program, verdicts) = certificate.check().map_err(|error| faulty(&certificate.sources, error))?;
    let finding = |verdict: pepcert_check::Verdict| match verdict {
        Ok(verified) => match &certificate.evidence {
            Evidence::Counterexample(counterexample) => {
                let mut statement = verified.statement().clone();
                statement.kind =
                    if counterexample.is_of_erratum(&program) { ClaimKind::Erratum.word() } else { statement.kind };
                Finding::new(&statement, Status::Refuted, None)
            }
            _ => Finding::new(verified.statement(), Status::Verified, None),
        },
        Err(rejection) => Finding::new(
            &rejection.statement,
            Status::Rejected,
            Some(Diagnostic::new(&program.sources, &rejection.cause)),
        ),
    };
    let is_accepted = verdicts.iter().all(Result::is_ok);
    let report = Report::new(&program, verdicts.into_iter().map(finding).collect(), None);
    Ok(Report { other: is_accepted.then_some(certificate), ..report })
}

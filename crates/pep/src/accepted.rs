//! The ends that the checker has accepted. Nothing else can make an [`Enclosure`] that has one.

use pepcert_algebra::Rational;
use pepcert_check::{Certificate, Established, Evidence, Verified, check_bound};
use pepcert_fixed::bound::{Bound, Side};
use pepcert_method::Program;

#[derive(Clone, Debug, Default)]
pub(crate) struct Enclosure {
    upper: Option<Verified>,
    lower: Option<Verified>,
}

/// What the checker made of some evidence.
#[derive(Default)]
pub(crate) struct Checked {
    pub enclosure: Enclosure,
    /// Holds the ends that were accepted, if one was.
    pub certificate: Option<Certificate>,
    pub rejections: Vec<String>,
}

fn value(verified: &Verified) -> Option<&Rational> {
    if let Established::End(end) = verified.established() { Some(end.value()) } else { None }
}

impl Enclosure {
    pub fn upper(&self) -> Option<&Rational> {
        self.upper.as_ref().and_then(value)
    }

    pub fn lower(&self) -> Option<&Rational> {
        self.lower.as_ref().and_then(value)
    }

    /// The upper end's first.
    pub fn verified(&self) -> impl Iterator<Item = &Verified> {
        self.upper.iter().chain(&self.lower)
    }
}

pub(crate) fn check(program: &Program, mut evidence: Bound) -> Checked {
    if evidence.upper.is_none() && evidence.lower.is_none() {
        return Checked::default();
    }
    let mut enclosure = Enclosure::default();
    let mut rejections = Vec::new();
    for (at, verdict) in check_bound(program, &evidence).into_iter().enumerate() {
        match verdict {
            Ok(verified) => match verified.established() {
                Established::End(end) if end.side() == Side::Upper => enclosure.upper = Some(verified),
                _ => enclosure.lower = Some(verified),
            },
            Err(rejection) => {
                let name = if at == 0 && evidence.upper.is_some() { "upper" } else { "lower" };
                rejections.push(format!("the checker rejected a candidate for the {name} end: {}", rejection.cause));
            }
        }
    }
    evidence.upper.take_if(|_| enclosure.upper.is_none());
    evidence.lower.take_if(|_| enclosure.lower.is_none());
    let certificate = (evidence.upper.is_some() || evidence.lower.is_some())
        .then(|| Certificate::new(program.sources.clone(), Evidence::Bound(Box::new(evidence))));
    Checked { enclosure, certificate, rejections }
}

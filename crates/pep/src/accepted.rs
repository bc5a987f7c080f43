//! The ends that the checker has accepted. Nothing else can make an [`Enclosure`] that has one.

use pepcert_algebra::{Rational, parse_rational};
use pepcert_check::{Certificate, Evidence, Verified, check_bound};
use pepcert_fixed::bound::Bound;
use pepcert_method::Program;

/// A number, with the checker's word that it is an end.
#[derive(Clone, Debug)]
struct End {
    value: Rational,
    verified: Verified,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Enclosure {
    upper: Option<End>,
    lower: Option<End>,
}

/// What the checker made of some evidence.
#[derive(Default)]
pub(crate) struct Checked {
    pub enclosure: Enclosure,
    /// Holds the ends that were accepted, if one was.
    pub certificate: Option<Certificate>,
    pub rejections: Vec<String>,
}

impl Enclosure {
    pub fn upper(&self) -> Option<&Rational> {
        self.upper.as_ref().map(|end| &end.value)
    }

    pub fn lower(&self) -> Option<&Rational> {
        self.lower.as_ref().map(|end| &end.value)
    }

    /// The upper end's first.
    pub fn verified(&self) -> impl Iterator<Item = &Verified> {
        self.upper.iter().chain(&self.lower).map(|end| &end.verified)
    }
}

pub(crate) fn check(program: &Program, mut evidence: Bound) -> Checked {
    if evidence.upper.is_none() && evidence.lower.is_none() {
        return Checked::default();
    }
    let mut verdicts = check_bound(program, &evidence).into_iter();
    let mut rejections = Vec::new();
    let mut accepted = |name: &str, value: &str| match verdicts.next().expect("each end gets a verdict") {
        Ok(verified) => Some(End { value: parse_rational(value).expect("the checker has read it"), verified }),
        Err(rejection) => {
            rejections.push(format!("the checker rejected a candidate for the {name} end: {}", rejection.cause));
            None
        }
    };
    let upper = evidence.upper.as_ref().and_then(|end| accepted("upper", &end.value));
    let lower = evidence.lower.as_ref().and_then(|end| accepted("lower", &end.value));
    evidence.upper.take_if(|_| upper.is_none());
    evidence.lower.take_if(|_| lower.is_none());
    let certificate = (upper.is_some() || lower.is_some())
        .then(|| Certificate::new(program.sources.clone(), Evidence::Bound(Box::new(evidence))));
    Checked { enclosure: Enclosure { upper, lower }, certificate, rejections }
}

//! The values that a file gives its scalars, as fractions.

use crate::survey::TunableSurvey;
use pepcert_algebra::{Rational, integer};
use pepcert_fixed::Interval;
use pepcert_fixed::unroll::{Element, Enclosures, Settings};
use pepcert_method::{Error, Program};
use pepcert_numerics::fractions::simplest;
use std::collections::BTreeMap;

pub const ENCLOSURES: Enclosures = Enclosures { bits: 256 };

/// The scalars of a method at one N. An irrational one is replaced by a fraction that shares 12 digits with it.
pub struct RationalScalars {
    /// In the order of declaration.
    pub tunables: Vec<(Element, Rational)>,
    pub are_tunables_exact: bool,
    pub all: BTreeMap<Element, Rational>,
}

impl RationalScalars {
    /// Settings that name nothing in the method are passed over.
    pub fn read(program: &Program, horizon: u32, settings: &Settings) -> Result<RationalScalars, Error> {
        let survey = TunableSurvey::lenient(ENCLOSURES, program, horizon, &mut settings.clone())?;
        Ok(RationalScalars {
            are_tunables_exact: survey.tunables.iter().all(|(_, value)| value.exact().is_some()),
            tunables: survey.tunables.iter().map(|(element, value)| (element.clone(), fraction(value))).collect(),
            all: survey.scalars.iter().map(|(element, value)| (element.clone(), fraction(value))).collect(),
        })
    }
}

fn fraction(value: &Interval) -> Rational {
    value.exact().cloned().unwrap_or_else(|| {
        let width = num_traits::Signed::abs(value.low()) / integer(1_000_000_000_000_i64);
        simplest(value.low() - &width, value.high() + &width)
    })
}

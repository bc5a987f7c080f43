//! Bounds on a measure for one N.

mod definite;
mod dictionary;
mod evidence;
mod remainder;
mod trace;
mod upper;

pub use evidence::{Bound, BoundProof, FactorRow, Lower, Null, Numbers, Spectrum, Sum, Upper};
pub use remainder::Remainder;
pub use trace::{BoundTrace, CheckedProof, CheckedSum, WeightedRow};

use crate::instance::attained;
use crate::unroll::Settings;
use pepcert_algebra::Rational;
use pepcert_method::{Error, Measure, Program, Span};

/// The most binary places that a certificate may ask for.
pub const MAX_BITS: u64 = 1 << 15;

fn fault<T>(message: impl Into<String>) -> Result<T, Error> {
    Err(Error::new(Span::NONE, message))
}

fn rational(text: &str) -> Result<Rational, Error> {
    crate::numbers::stored(text).map_or_else(|| fault(format!("`{text}` is not a number")), Ok)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The measure is at most the value on every instance.
    Upper,
    /// The measure is at least the value on some instance.
    Lower,
}

/// An end of a measure's worst case for one N, whose evidence has passed [`Bound::check`].
#[derive(Clone, Debug)]
pub struct AcceptedEnd {
    measure: String,
    horizon: u32,
    side: Side,
    value: Rational,
    settings: Settings,
}

impl AcceptedEnd {
    pub fn measure(&self) -> &str {
        &self.measure
    }

    pub fn horizon(&self) -> u32 {
        self.horizon
    }

    pub fn side(&self) -> Side {
        self.side
    }

    pub fn value(&self) -> &Rational {
        &self.value
    }

    /// The parameters and tunables that do not have their written values.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }
}

impl Bound {
    pub fn measure<'p>(&self, program: &'p Program) -> Result<&'p Measure, Error> {
        match program.measures.iter().find(|measure| measure.name == self.measure) {
            Some(measure) => Ok(measure),
            None => fault(format!("the method has no measure `{}`", self.measure)),
        }
    }

    /// One end as it is stored, if it is there.
    pub fn value(&self, side: Side) -> Option<&str> {
        match side {
            Side::Upper => self.upper.as_ref().map(|upper| upper.value.as_str()),
            Side::Lower => self.lower.as_ref().map(|lower| lower.value.as_str()),
        }
    }

    /// Checks the evidence for one end. The caller sets the budget. `reader` gets the trace of an accepted upper end.
    pub fn check<'e>(
        &'e self,
        program: &Program,
        side: Side,
        reader: impl FnOnce(BoundTrace<'e>),
    ) -> Result<AcceptedEnd, Error> {
        let measure = self.measure(program)?;
        let settings = self.settings.iter().map(|(name, text)| Ok((name.clone(), rational(text)?)));
        let settings = settings.collect::<Result<Settings, Error>>()?;
        let value = match (side, &self.upper, &self.lower) {
            (Side::Upper, Some(upper), _) => {
                let (value, trace) = upper.check(program, self.horizon, &settings, measure)?;
                reader(trace);
                value
            }
            (Side::Lower, _, Some(lower)) => lower.check(program, self.horizon, &settings, measure)?,
            (_, None, None) => return fault("the bound has neither an upper nor a lower end"),
            _ => return fault("the bound has only its other end"),
        };
        Ok(AcceptedEnd { measure: measure.name.clone(), horizon: self.horizon, side, value, settings })
    }
}

impl Lower {
    /// The value, if the instance reaches it.
    fn check(
        &self,
        program: &Program,
        horizon: u32,
        settings: &Settings,
        measure: &Measure,
    ) -> Result<Rational, Error> {
        let reached = attained(program, horizon, settings, measure, &self.instance)?;
        let value = rational(&self.value)?;
        if reached >= value { Ok(value) } else { fault(format!("the instance does not reach {}", self.value)) }
    }
}

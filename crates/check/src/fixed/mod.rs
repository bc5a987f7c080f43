//! Bounds on a measure for one N.

mod definite;
mod evidence;
mod remainder;
mod upper;

pub use evidence::{Bound, FactorRow, Lower, Null, Numbers, Proof, Spectrum, Sum, Upper};
pub use remainder::Remainder;

use crate::describe::written;
use crate::{Rejection, Statement, Verdict, Verified, instance};
use pepcert_algebra::{Rational, parse_rational};
use pepcert_method::unroll::Settings;
use pepcert_method::{ClaimKind, Error, Kind, Measure, Program, Span};

/// The most binary places that a certificate may ask for.
pub const MAX_BITS: u64 = 1 << 15;

fn fault<T>(message: impl Into<String>) -> Result<T, Error> {
    Err(Error::new(Span::NONE, message))
}

fn rational(text: &str) -> Result<Rational, Error> {
    parse_rational(text).map_or_else(|| fault(format!("`{text}` is not a number")), Ok)
}

impl Bound {
    /// A verdict on the upper end, then one on the lower end, for those that are there.
    pub fn check(&self, program: &Program) -> Vec<Verdict> {
        let measure = program.measures.iter().find(|measure| measure.name == self.measure);
        let verdict = |text: &dyn Fn(&Measure) -> String, check: &dyn Fn(&Measure, &Settings) -> Result<(), Error>| {
            let hypotheses = program.claims.iter().filter(|claim| claim.kind == ClaimKind::Assumption);
            let mut assumptions: Vec<_> = hypotheses.map(|claim| written(program.sources.text(claim.span))).collect();
            assumptions.dedup();
            let statement = Statement {
                name: self.measure.clone(),
                kind: "bound",
                text: measure.map(|measure| format!("{} {}", self.place(), text(measure))).unwrap_or_default(),
                assumptions,
                cites: measure.map(|measure| measure.cites.clone()).unwrap_or_default(),
            };
            let settings = self.settings.iter().map(|(name, text)| Ok((name.clone(), rational(text)?)));
            let outcome = match measure {
                Some(measure) => settings.collect::<Result<_, _>>().and_then(|settings| check(measure, &settings)),
                None => fault(format!("the method has no measure `{}`", self.measure)),
            };
            match outcome {
                Ok(()) => Ok(Verified::new(statement)),
                Err(cause) => Err(Box::new(Rejection { statement, cause })),
            }
        };
        let mut verdicts = Vec::new();
        if let Some(upper) = &self.upper {
            let text = |measure: &Measure| comparison(program, measure, "<=", &upper.value);
            verdicts.push(verdict(&text, &|measure, settings| upper.check(program, self.horizon, settings, measure)));
        }
        if let Some(Lower { value, instance }) = &self.lower {
            let text = |measure: &Measure| format!("some instance has {}", comparison(program, measure, ">=", value));
            verdicts.push(verdict(&text, &|measure, settings| {
                let attained = instance::attained(program, self.horizon, settings, measure, instance)?;
                if attained >= rational(value)? {
                    Ok(())
                } else {
                    fault(format!("the instance does not reach {value}"))
                }
            }));
        }
        if verdicts.is_empty() {
            verdicts.push(verdict(&|_| String::new(), &|_, _| fault("the bound has neither an upper nor a lower end")));
        }
        verdicts
    }

    fn place(&self) -> String {
        let settings: String = self.settings.iter().map(|(name, value)| format!(", {name} = {value}")).collect();
        format!("for N = {}{settings} and otherwise the default parameters,", self.horizon)
    }
}

/// The measure compared with a number, in words.
pub fn comparison(program: &Program, measure: &Measure, relation: &str, value: &str) -> String {
    let mut text = format!("{} {relation} {value}", program.print(&measure.objective));
    match &measure.per {
        Some(per) if matches!(per.kind, Kind::Sum | Kind::Negation) => text += &format!(" * ({})", program.print(per)),
        Some(per) => text += &format!(" * {}", program.print(per)),
        None => {}
    }
    let given: Vec<String> = measure.given.iter().map(|condition| program.print_condition(condition)).collect();
    if given.is_empty() { text } else { format!("{text} given {}", given.join(", ")) }
}

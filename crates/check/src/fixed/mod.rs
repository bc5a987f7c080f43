//! Bounds on a measure for one N.

mod definite;
mod evidence;
mod remainder;
mod upper;

pub use evidence::{Bound, FactorRow, Lower, Null, Numbers, Proof, Spectrum, Sum, Upper};
pub use remainder::Remainder;

use crate::describe::one_line;
use crate::{Rejection, Statement, Verdict, Verified, assumptions, instance, limits};
use pepcert_algebra::Rational;
use pepcert_method::unroll::Settings;
use pepcert_method::{Error, Measure, Program, Span};

/// The most binary places that a certificate may ask for.
pub const MAX_BITS: u64 = 1 << 15;

fn fault<T>(message: impl Into<String>) -> Result<T, Error> {
    Err(Error::new(Span::NONE, message))
}

fn rational(text: &str) -> Result<Rational, Error> {
    crate::json::number(text).map_or_else(|| fault(format!("`{text}` is not a number")), Ok)
}

impl Bound {
    /// A verdict on the upper end, then one on the lower end, for those that are there.
    pub fn check(&self, program: &Program) -> Vec<Verdict> {
        let measure = program.measures.iter().find(|measure| measure.name == self.measure);
        let allowance = limits::allowance(self);
        let verdict = |text: &dyn Fn(&Measure) -> String, check: &dyn Fn(&Measure, &Settings) -> Result<(), Error>| {
            let mut statement = Statement { name: self.measure.clone(), kind: "bound", ..Statement::default() };
            let outcome = limits::within(allowance, || {
                let Some(measure) = measure else {
                    return fault(format!("the method has no measure `{}`", self.measure));
                };
                statement.text = one_line(&format!("{} {}", self.place(), text(measure)));
                (statement.assumptions, statement.cites) =
                    (assumptions(program, self.horizon, measure), measure.cites.clone());
                let settings = self.settings.iter().map(|(name, text)| Ok((name.clone(), rational(text)?)));
                check(measure, &settings.collect::<Result<_, Error>>()?)
            });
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
    let mut text = format!("{} {relation} {value}", program.show(&measure.objective));
    text.extend(measure.per.iter().map(|per| format!(" * {}", program.show_factor(per))));
    let given: Vec<String> = measure.given.iter().map(|condition| program.show_condition(condition)).collect();
    if given.is_empty() { text } else { format!("{text} given {}", given.join(", ")) }
}

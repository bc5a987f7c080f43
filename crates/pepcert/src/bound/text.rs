//! A worst case in words.

use super::{Status, WorstCase};
use pepcert_algebra::{Rational, parse_rational};
use pepcert_numerics::fractions::{rounded_up, written};
use std::fmt::{Display, Formatter, Result};

/// With more settings than this, the heading counts them.
const MOST_SETTINGS: usize = 8;

fn is_simple(value: &Rational) -> bool {
    value.numer().bits() + value.denom().bits() <= 50 && rounded_up(value, 13) != *value
}

/// A simple fraction as it is, and any other number to 10 digits, rounded outwards.
pub(crate) fn short(value: &Rational, upwards: bool) -> String {
    match upwards {
        _ if is_simple(value) => value.to_string(),
        true => written(&rounded_up(value, 10)),
        false => written(&-rounded_up(&-value, 10)),
    }
}

fn approximate(value: f64) -> String {
    parse_rational(&format!("{value:.9e}")).map_or(value.to_string(), |value| {
        let text = written(&value);
        if text.contains('/') { num_traits::ToPrimitive::to_f64(&value).unwrap_or(f64::NAN).to_string() } else { text }
    })
}

/// One end of the enclosure, with its decimal if it is a fraction.
fn end(value: &Rational, upwards: bool) -> String {
    let text = short(value, upwards);
    match num_traits::ToPrimitive::to_f64(value) {
        Some(float) if text.contains('/') => format!("{text}  ({})", approximate(float)),
        _ => text,
    }
}

impl Display for WorstCase {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, "{}, {}, N = {}", self.method, self.measure, self.horizon)?;
        if self.settings.len() > MOST_SETTINGS {
            write!(out, ", {} values set", self.settings.len())?;
        } else {
            self.settings.iter().try_for_each(|(name, value)| write!(out, ", {name} = {}", written(value)))?;
        }
        let outcome = &self.outcome;
        let reason = self.reason().unwrap_or_default();
        match self.status() {
            Status::Certified => write!(out, ": certified\n  {}", self.short_statement.as_deref().unwrap_or_default())?,
            Status::Numeric => {
                let value = self.value().map(approximate).unwrap_or_default();
                write!(out, ": numeric\n  about {value}. This is a floating-point estimate and no proof: {reason}")?;
            }
            Status::Unbounded => {
                write!(out, ": unbounded\n  the solver finds no finite worst case. Likely reason: {reason}")?
            }
            Status::Infeasible => {
                write!(out, ": infeasible\n  the solver finds no run on members of the classes that meets")?;
                outcome.conflict.iter().try_for_each(|statement| write!(out, "\n    {statement}"))?;
            }
            Status::Unknown => write!(out, ": unknown\n  {reason}")?,
        }
        if let Some(upper) = outcome.upper() {
            write!(out, "\n  upper  {}", end(upper, true))?;
        }
        match outcome.lower() {
            Some(lower) => write!(out, "\n  lower  {}", end(lower, false))?,
            None if outcome.upper().is_some() => write!(out, "\n  lower  none certified")?,
            None => {}
        }
        if let Some(rate) = self.rate.value() {
            write!(out, "\n  proved rate  {}", end(rate, true))?;
        }
        for assumption in self.assumptions.iter().filter(|_| self.status() != Status::Infeasible) {
            write!(out, "\n  rests on: {assumption}")?;
        }
        self.notes().iter().try_for_each(|note| write!(out, "\n  note: {note}"))
    }
}

impl WorstCase {
    /// The multipliers of the proof, one row for each inequality.
    pub(crate) fn multiplier_table(&self) -> String {
        let rows = &self.outcome.multipliers;
        let width = rows.iter().map(|row| row.name.chars().count()).fold("inequality".len(), usize::max);
        let mut table = format!("  {:width$}  multiplier", "inequality");
        for row in rows {
            let fraction = parse_rational(&row.exact).filter(|value| value.numer().bits() + value.denom().bits() <= 40);
            table += &format!(
                "\n  {:width$}  {}",
                row.name,
                fraction.map_or(approximate(row.value), |value| written(&value))
            );
        }
        table
    }
}

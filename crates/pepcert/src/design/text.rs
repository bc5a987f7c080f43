//! A design in words.

use super::{Design, EarlyEnd};
use crate::bound::Status;
use pepcert_design::to_float;
use pepcert_numerics::tolerance;
use std::fmt::{Display, Formatter, Result};

/// To this many significant digits.
pub(crate) fn decimal(value: f64, digits: usize) -> String {
    let rounded: f64 = format!("{value:.0$e}", digits - 1).parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}

impl Display for Design {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        writeln!(out, "{}", self.worst_case)?;
        match (self.start.value(), self.worst_case.value()) {
            (Some(start), Some(found)) => {
                let gain = match 1.0 - found / start {
                    _ if found >= start - tolerance::NO_GAIN * start.abs() => ", no better than the start".into(),
                    gain if gain > 0.99 && found > 0.0 => format!(", {} times lower", decimal(start / found, 4)),
                    gain if start > 0.0 && found >= 0.0 => format!(", {}% lower", decimal(100.0 * gain, 4)),
                    _ => String::new(),
                };
                writeln!(out, "  start       {}\n  best found  {}{gain}", decimal(start, 7), decimal(found, 7))?;
                let is_attained = self.start.outcome.lower().is_some_and(|low| to_float(low) >= found);
                if found < start - tolerance::NOTABLE_GAIN * start.abs() && !is_attained {
                    writeln!(out, "  note: this compares bounds; no instance is known on which the start does worse")?;
                }
            }
            (None, Some(found)) => {
                let start = if self.start.status() == Status::Unbounded { "unbounded" } else { "no value" };
                writeln!(out, "  start       {start}\n  best found  {}", decimal(found, 7))?;
            }
            (_, None) => {}
        }
        let rows = self.tunables();
        let name_width = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
        let value_width = rows.iter().map(|row| row.1.len()).max().unwrap_or(0);
        for ((name, fraction), (_, value)) in rows.iter().zip(&self.tunables) {
            writeln!(out, "    {name:name_width$} = {fraction:value_width$}  ({})", decimal(to_float(value), 7))?;
        }
        match self.stop {
            Some(EarlyEnd::Time) => write!(out, "  the time ran out; these are the best steps found so far"),
            Some(EarlyEnd::Interrupt) => write!(out, "  interrupted; these are the best steps found so far"),
            None => write!(out, "  the search with seed {} is finished; better steps may exist", self.seed),
        }
    }
}

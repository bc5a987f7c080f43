//! A structure in words.

use super::Structure;
use std::fmt::{Display, Formatter, Result};

/// Without momentum some coefficients have no meaning.
fn cell(value: f64) -> String {
    if value.is_finite() { format!("{:>12.6}", value + 0.0) } else { format!("{:>12}", "-") }
}

impl Display for Structure {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let Structure { method, horizon, analysis } = self;
        let kind = analysis.kind;
        let Some([start, end]) = &analysis.step else {
            let reason = analysis.reason.as_deref().unwrap_or_default();
            return write!(out, "{method}: neither parallel nor collinear (computed for N = {horizon})\n  {reason}");
        };
        match &analysis.accepted {
            Some(_) => writeln!(out, "{method}: {kind} structure, verified for every N")?,
            None => writeln!(out, "{method}: {kind} structure, computed for N = {horizon} and not proved")?,
        }
        writeln!(out, "  step       from {start} to {end}")?;
        writeln!(out, "  auxiliary  {}", analysis.sequence.as_deref().unwrap_or_default())?;
        if analysis.rows.iter().all(|row| row.reach.is_nan()) {
            writeln!(out, "  There is no momentum, so all the points of an iteration lie on one line.")?;
        } else if analysis.is_recursive {
            writeln!(
                out,
                "  No closed form was found. The reach is 0 after the last iteration, which settles the rest."
            )?;
        }
        if let Some(accepted) = &analysis.accepted {
            accepted.assumptions.iter().try_for_each(|assumption| writeln!(out, "  assuming   {assumption}"))?;
            writeln!(out, "\nThe checker has accepted this file:\n")?;
            accepted.file.lines().try_for_each(|line| writeln!(out, "{}", format!("    {line}").trim_end()))?;
        }
        write!(out, "\nIn floating point, for N = {horizon}:\n{:>4}", "k")?;
        ["momentum", "correction", "reach", "advance"].iter().try_for_each(|title| write!(out, "{title:>12}"))?;
        analysis.rows.iter().try_for_each(|row| {
            write!(out, "\n{:>4}{}", row.k, [row.momentum, row.correction, row.reach, row.advance].map(cell).concat())
        })
    }
}

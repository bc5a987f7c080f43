//! The results on the terminal.

use super::results::{Attempt, Comparison};
use crate::cli::output::Output;

const COLUMNS: [&str; 10] =
    ["method", "iterations", "objective", "gap", "gradient mapping", "gradients", "proxes", "values", "time", "status"];

/// To this many significant digits.
pub fn rounded(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits - 1);
    let plain = scientific.parse().ok().filter(|near: &f64| *near == 0.0 || (1e-4..1e12).contains(&near.abs()));
    plain.map_or(scientific, |near| near.to_string())
}

fn duration(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.2} ms", 1e3 * seconds) } else { format!("{seconds:.2} s") }
}

/// The problem's name, size, source and weights.
pub fn title(comparison: &Comparison) -> String {
    let setup = &comparison.setup;
    let size =
        setup.size.map_or_else(|| format!("dimension {}", setup.problem.dimension()), |(m, n)| format!("{m} x {n}"));
    let weights = setup.weights.iter().map(|(name, value)| format!("{name} = {}", rounded(*value, 6)));
    let parts: Vec<_> = [setup.name.to_owned(), size].into_iter().chain(setup.source.clone()).chain(weights).collect();
    parts.join(", ")
}

pub fn print(comparison: &Comparison, with_bounds: bool, output: Output) {
    let mut rows = vec![COLUMNS.map(String::from)];
    if !comparison.setup.problem.has_objective() {
        rows[0][4] = "residual".into();
    }
    for (_, entry, run) in comparison.runs() {
        let last = &run.last;
        let absent = || "-".to_owned();
        rows.push([
            entry.name.clone(),
            last.iteration.to_string(),
            last.objective.map_or_else(absent, |objective| rounded(objective, 12)),
            comparison.gap(last).map_or_else(absent, |gap| format!("{gap:.3e}")),
            format!("{:.3e}", last.residual),
            last.calls.gradients.to_string(),
            last.calls.proxes.to_string(),
            last.calls.values.to_string(),
            duration(last.time.as_secs_f64()),
            entry.status().0.into(),
        ]);
    }
    if rows.len() > 1 {
        let constants = comparison.setup.problem.constants();
        let facts = [
            ("L", constants.smoothness, 10),
            ("mu", Some(constants.strong_convexity), 10),
            ("optimum", comparison.optimum, 12),
        ];
        let facts = facts
            .into_iter()
            .filter_map(|(name, value, digits)| Some(format!(", {name} = {}", rounded(value?, digits))));
        output.say(format!("{}\nN = {}{}\n", title(comparison), comparison.horizon, facts.collect::<String>()));
        let widths: [usize; 10] =
            std::array::from_fn(|at| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0));
        for [name, numbers @ .., status] in &rows {
            let numbers: String =
                numbers.iter().zip(&widths[1..]).map(|(cell, width)| format!("  {cell:>width$}")).collect();
            output.say(format!("{name:0$}{numbers}  {status}", widths[0]));
        }
        output.say("");
    }
    for entry in &comparison.entries {
        remarks(entry, with_bounds && comparison.setup.is_solved, output);
    }
}

fn remarks(entry: &Attempt, with_bounds: bool, output: Output) {
    let name = &entry.name;
    let reason = entry.status().1;
    let Ok(run) = &entry.outcome else {
        return output.warn(format!("error: {name} cannot run: {}", reason.unwrap_or_default()));
    };
    if let Some(reason) = reason {
        let values: Vec<_> =
            run.parameters.iter().map(|(name, value)| format!("{name} = {}", rounded(*value, 6))).collect();
        let values = if values.is_empty() { String::new() } else { format!(" (with {})", values.join(", ")) };
        output.warn(format!("warning: {name} {reason}{values}"));
    }
    for note in &run.notes {
        output.warn(format!("note: {name}: {note}"));
    }
    for guarantee in &entry.guarantees {
        let check = guarantee.last();
        let verdict = match (guarantee.holds(), check.left <= check.right) {
            (true, true) => "",
            (true, false) => ", up to rounding",
            (false, _) => "; the run EXCEEDS it, so the problem is outside the class",
        };
        output.say(format!("{name}, theorem {}: {}", guarantee.name, guarantee.statement));
        output.say(format!("  at {}: {:.6e} <= {:.6e}{verdict}", check.index, check.left, check.right));
    }
    if with_bounds && entry.guarantees.is_empty() {
        output.warn(format!("note: {name}: no verified theorem applies to this run"));
    }
}

//! The CSV files that a run writes.

use super::results::Comparison;
use pepcert_report::csv_cell;

/// The shortest text that reads back as the same number.
fn cell(value: Option<f64>) -> String {
    value.map_or_else(String::new, |value| format!("{value:?}"))
}

pub fn traces(comparisons: &[Comparison]) -> String {
    let mut text = String::from("method,N,iteration,objective,gap,residual,distance,gradients,proxes,values,seconds\n");
    for comparison in comparisons {
        for (_, entry, run) in comparison.runs() {
            for sample in &run.trace {
                let measured = [sample.objective, comparison.gap(sample), Some(sample.residual), sample.distance];
                let calls = [sample.calls.gradients, sample.calls.proxes, sample.calls.values];
                let measured = measured.map(cell).join(",");
                let calls = calls.map(|count| count.to_string()).join(",");
                let name = csv_cell(&entry.name);
                let seconds = sample.time.as_secs_f64();
                text += &format!("{name},{},{},{measured},{calls},{seconds}\n", entry.horizon, sample.iteration);
            }
        }
    }
    text
}

pub fn solutions(comparisons: &[Comparison]) -> String {
    let mut names = Vec::new();
    let mut columns = Vec::new();
    for (_, entry, run) in comparisons.iter().flat_map(Comparison::runs) {
        let horizon = if comparisons.len() > 1 { format!(" N={}", entry.horizon) } else { String::new() };
        names.push(csv_cell(&format!("{}{horizon}", entry.name)));
        columns.push(&run.solution);
    }
    let length = columns.iter().map(|column| column.len()).max().unwrap_or(0);
    let row =
        |at: usize| columns.iter().map(|column| cell(column.get(at).copied())).collect::<Vec<_>>().join(",") + "\n";
    [names.join(",") + "\n"].into_iter().chain((0..length).map(row)).collect()
}

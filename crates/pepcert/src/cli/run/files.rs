//! The CSV files that a run writes.

use super::results::Comparison;
use crate::Error;
use pepcert_report::csv_cell;
use std::path::{Path, PathBuf};

/// Fails before any work if an output could not be written, or would replace an input or another output.
pub fn check_destinations<'p>(
    outputs: [Option<&Path>; 3],
    inputs: impl Iterator<Item = &'p Path>,
) -> Result<(), Error> {
    let mut taken: Vec<PathBuf> = inputs.filter_map(|path| path.canonicalize().ok()).collect();
    for path in outputs.into_iter().flatten() {
        let refuse = |reason: &str| Error::new(format!("cannot write {}: {reason}", path.display()));
        let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let folder = folder.canonicalize().map_err(|_| refuse("its folder does not exist"))?;
        let place = path.canonicalize().unwrap_or_else(|_| folder.join(path.file_name().unwrap_or_default()));
        if place.is_dir() {
            return Err(refuse("it is a folder"));
        } else if taken.contains(&place) {
            return Err(refuse("this command also reads it, or writes something else to it"));
        }
        taken.push(place);
    }
    Ok(())
}

/// A certificate named like a method could not be read back, and might replace one.
pub fn check_certificate_name(path: Option<&Path>, advice: &str) -> Result<(), Error> {
    let Some(path) = path.filter(|path| path.extension().is_some_and(|own| own.eq_ignore_ascii_case("pep"))) else {
        return Ok(());
    };
    Err(Error::new(format!("cannot write {}: --out takes a certificate, which is JSON{advice}", path.display())))
}

pub fn write(path: &Path, text: &str) -> Result<(), Error> {
    pepcert_report::write_atomically(path, text).map_err(Error::new)
}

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
                let (measured, calls) = (measured.map(cell).join(","), calls.map(|count| count.to_string()).join(","));
                let (name, seconds) = (csv_cell(&entry.name), sample.time.as_secs_f64());
                text += &format!("{name},{},{},{measured},{calls},{seconds}\n", entry.horizon, sample.iteration);
            }
        }
    }
    text
}

pub fn solutions(comparisons: &[Comparison]) -> String {
    let (mut names, mut columns) = (Vec::new(), Vec::new());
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

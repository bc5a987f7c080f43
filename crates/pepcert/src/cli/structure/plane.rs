//! The plane of iteration, with the momentum to the right and the step downwards. It is the same for every function.

use crate::Error;
use crate::structure::Structure;
use pepcert_report::{Plot, Series};
use pepcert_structure::IterationRow;

/// The end of the long step is left off if it lies this many times as far as all else.
const FARTHEST: f64 = 4.0;
/// Spaces that SVG keeps, to move a label off the line that rises from its point.
const CLEARANCE: &str = "\u{a0}\u{a0}\u{a0}";

fn row(structure: &Structure, iteration: Option<i64>) -> Result<&IterationRow, Error> {
    let rows: Vec<&IterationRow> = structure.analysis.rows.iter().filter(|row| row.reach.is_finite()).collect();
    let (Some(first), Some(last)) = (rows.first(), rows.last()) else {
        let cause = structure
            .analysis
            .reason
            .as_deref()
            .unwrap_or("without momentum, the points of an iteration lie on a line");
        return Err(Error::request(format!("`{}` has no plane of iteration to draw: {cause}", structure.method)));
    };
    let Some(k) = iteration else { return Ok(rows[(rows.len() - 1) / 3]) };
    rows.iter().copied().find(|row| row.k == k).ok_or_else(|| {
        Error::request(format!("iteration {k} has no plane; those with momentum run from {} to {}", first.k, last.k))
    })
}

/// The figure of one iteration; the default is an early one with momentum.
pub(super) fn plot(structure: &Structure, iteration: Option<i64>) -> Result<Plot, Error> {
    let row = row(structure, iteration)?;
    let [before, start, end, next] = &row.names;
    let k = row.k;
    let a = row.momentum;
    let e = row.momentum + row.correction;
    let far = 1.0 + row.next_reach;
    let origin = (0.0, 0.0);
    let stepped = (0.0, -1.0);
    let z = (row.reach, 0.0);
    let moved = (far * a, -1.0 - far * e);
    let title = format!("{}: {} structure at iteration {k}", structure.method, structure.analysis.kind);
    let mut plot =
        Plot::new(title, format!("multiples of {start} − {before}"), format!("multiples of {start} − {end}"))
            .with(Series::dashed("lines that carry z", [(-1.0, 0.0), z]).style(6))
            .with(Series::dashed("", [stepped, moved]).style(6))
            .with(Series::path("momentum", [(-1.0, 0.0), stepped, (a, -1.0 - a)]).labelled([before]).style(2));
    if row.correction != 0.0 {
        plot = plot.with(Series::path("correction", [(a, -1.0 - a), (a, -1.0 - e)]).style(3));
    }
    if row.share > 0.0 {
        let depth = row.share.recip().min(FARTHEST * moved.1.abs().max(1.0));
        let across = row.reach * (1.0 - depth * row.share);
        plot = plot.with(Series::dashed("to the long step", [origin, (0.0, -depth)]).style(4));
        plot = plot.with(Series::dashed("", [z, (across, -depth)]).style(4));
        if depth == row.share.recip() {
            plot = plot.with(Series::markers("", [(0.0, -depth)]).labelled([format!("{CLEARANCE}{start}⁺⁺")]).style(4));
        }
    }
    let labels =
        [k, k + 1].map(|k| format!("{CLEARANCE}{}[{}]", structure.analysis.letter.0, k + structure.analysis.letter.1));
    Ok(plot
        .with(Series::path("step", [origin, stepped]).labelled([start, end]).style(0))
        .with(Series::markers("", [(a, -1.0 - e)]).labelled([next]).style(0))
        .with(Series::path("move of z", [z, moved]).labelled(labels).style(1)))
}

//! The names of the points in the plane of an iteration.

use crate::momentum::OracleStep;
use crate::text::WrittenLoop;
use pepcert_method::{Expr, Kind};

/// The method's own names for the points of iteration k. A step's end that has none is marked with a plus.
pub fn names(text: &WrittenLoop, step: &OracleStep, k: i64) -> [String; 4] {
    let name = |point: &Expr, k: i64| {
        let at = point.substitute(&[(text.index().id, Expr::integer(k))]);
        matches!(point.kind, Kind::Element(_)).then(|| text.print(&at))
    };
    let start = |k| name(&step.start, k).unwrap_or_else(|| format!("start {k}"));
    let end = |k| name(&step.end, k).unwrap_or_else(|| format!("{}⁺", start(k)));
    [end(k - 1), start(k), end(k), start(k + 1)]
}

//! The LIBSVM format: `label index:value index:value ...` on each line.

use std::cell::LazyCell;

use super::{ReadResult, excerpt, number};
use crate::Matrix;
use crate::matrix::{MAX_DIMENSION, SparseRows};

fn tokens(line: &str) -> impl Iterator<Item = &str> {
    line.split('#').next().unwrap_or_default().split_whitespace()
}

fn is_pair(token: &str) -> bool {
    token.split_once(':').is_some_and(|(index, value)| index.parse::<u64>().is_ok() && number::is_number(value))
}

/// Whether the token reads like `1,2`, `1,2,5` or `1,`, with which a line of the multi-label format starts.
fn is_list(token: &str) -> bool {
    token.contains(',') && token.trim_end_matches(',').split(',').all(|label| label.parse::<f64>().is_ok())
}

fn has_decimal_commas(text: &str) -> bool {
    text.lines().flat_map(tokens).any(|token| token.contains(',') && is_pair(token))
}

pub fn recognises(text: &str) -> bool {
    // A time of day in a title looks like a pair, but a title does not start with a label and that pair.
    text.lines().filter(|line| tokens(line).next().is_some()).take(200).any(|line| {
        let is_continued = |token: &&str| is_list(token) && token.ends_with(',');
        let mut tokens = tokens(line).filter(|token| !token.starts_with("qid:")).skip_while(is_continued);
        tokens.next().is_some_and(|label| number::is_number(label) || is_list(label) || is_pair(label))
            && tokens.next().is_some_and(is_pair)
    })
}

pub fn read(text: &str, decimal: Option<char>, notes: &mut Vec<String>) -> ReadResult<(Matrix, Vec<f64>)> {
    let (mut rows, mut labels, mut entries) = (SparseRows::default(), Vec::new(), Vec::new());
    let mut has_queries = false;
    let is_comma_decimal = LazyCell::new(|| decimal.map_or_else(|| has_decimal_commas(text), |mark| mark == ','));
    for (row, line) in (1..).zip(text.lines()) {
        let Some(first) = tokens(line).next() else { continue };
        if is_list(first) {
            let may_be_number = !first.ends_with(',') && number::parse(first, ',').is_some();
            if !(may_be_number && *is_comma_decimal) {
                let hint = if may_be_number { "; if the comma marks decimals, pass --decimal ," } else { "" };
                let shown = excerpt(first, 40);
                return Err(format!("row {row} has several labels (`{shown}`), and a problem takes one{hint}"));
            }
        }
        let Some(label) = number::parse_ungrouped(first) else {
            if labels.is_empty()
                && !number::is_missing(first)
                && !tokens(line).skip(1).take(1).any(is_pair)
                && !is_pair(first)
            {
                notes.push(format!("row {row} is skipped as a title: `{}`", excerpt(line, 60)));
                continue;
            }
            let complaint = number::complaint(if is_pair(first) { "" } else { first });
            return Err(format!("row {row}, column 1 (the label): {complaint}"));
        };
        entries.clear();
        for token in tokens(line).skip(1) {
            if token.starts_with("qid:") {
                has_queries = true;
            } else {
                entries.push(pair(token).map_err(|complaint| format!("row {row}, {complaint}"))?);
            }
        }
        entries.sort_unstable_by_key(|&(index, _)| index);
        if let Some(same) = entries.windows(2).find(|two| two[0].0 == two[1].0) {
            return Err(format!("row {row}, column {}: the index occurs twice", same[0].0));
        }
        rows.push(entries.iter().copied()).map_err(|error| error.to_string())?;
        labels.push(label);
    }
    if has_queries {
        notes.push("the qid fields are not features, and are skipped".into());
    }
    if rows.columns.contains(&0) {
        notes.push("an index is 0, so the indices count from 0".into());
    } else {
        rows.columns.iter_mut().for_each(|index| *index -= 1);
    }
    let columns = rows.columns.iter().max().map_or(0, |&last| last as usize + 1);
    Ok((rows.finish(columns).map_err(|error| error.to_string())?, labels))
}

fn pair(token: &str) -> ReadResult<(u32, f64)> {
    let malformed = || format!("at `{}`: expected INDEX:VALUE", excerpt(token, 40));
    let (index, value) = token.split_once(':').ok_or_else(malformed)?;
    let index: u64 = index.parse().map_err(|_| malformed())?;
    if index > MAX_DIMENSION as u64 {
        return Err(format!("column {index}: the limit is {MAX_DIMENSION} columns"));
    }
    let value =
        number::parse_ungrouped(value).ok_or_else(|| format!("column {index}: {}", number::complaint(value)))?;
    Ok((index as u32, value))
}

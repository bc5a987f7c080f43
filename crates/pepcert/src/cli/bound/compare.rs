//! Several worst cases side by side: a table, a CSV file and a plot.

use crate::bound::WorstCase;
use num_traits::ToPrimitive;
use pepcert_algebra::Rational;
use pepcert_numerics::fractions::rounded_up;
use pepcert_report::{Plot, Series};

pub(super) struct Compared {
    /// The method's name, with a number if two have the same.
    pub label: String,
    pub worst: WorstCase,
}

/// The methods' names; one that an earlier method has too is followed by its position.
pub(super) fn labels(methods: &[crate::Method]) -> Vec<String> {
    let label =
        |(at, method): (usize, &crate::Method)| match methods[..at].iter().any(|other| other.name() == method.name()) {
            true => format!("{}-{}", method.name(), at + 1),
            false => method.name().into(),
        };
    methods.iter().enumerate().map(label).collect()
}

/// To ten digits, away from the worst case.
fn outwards(end: Option<&Rational>, upwards: bool) -> Option<f64> {
    let end = end?;
    if upwards { rounded_up(end, 10) } else { -rounded_up(&-end, 10) }.to_f64()
}

impl Compared {
    /// The estimate, the lower end, the upper end and the proved rate.
    fn numbers(&self) -> [Option<f64>; 4] {
        let outcome = &self.worst.outcome;
        [
            outcome.value,
            outwards(outcome.lower(), false),
            outwards(outcome.upper(), true),
            outwards(self.worst.rate.value(), true),
        ]
    }

    fn status(&self) -> String {
        format!("{:?}", self.worst.status()).to_lowercase()
    }

    /// One line under `header`, and whatever else must be said. What the line `above` rests on is not written out again.
    pub fn line(&self, width: usize, above: Option<&Compared>) -> String {
        let [value, lower, upper, rate] =
            self.numbers().map(|number| number.map_or("-".into(), |x| format!("{x:.9e}")));
        let label = &self.label;
        let horizon = self.worst.horizon;
        let status = self.status();
        let mut line = format!("{label:width$}  {horizon:>4}  {status:10}  {lower:>15}  {upper:>15}  {rate:>15}");
        if self.worst.status() == crate::bound::Status::Numeric {
            line += &format!("\n  about {value}; this is no proof");
        }
        let assumptions = self.worst.assumptions();
        if !assumptions.is_empty() && above.is_some_and(|above| above.worst.assumptions() == assumptions) {
            line += "\n  rests on the same";
        } else {
            line.extend(assumptions.iter().map(|assumption| format!("\n  rests on: {assumption}")));
        }
        let remarks = self.worst.reason().into_iter().chain(self.worst.notes().iter().map(String::as_str));
        remarks.fold(line, |line, remark| format!("{line}\n  {remark}"))
    }
}

pub(super) fn header(width: usize) -> String {
    format!("{:width$}  {:>4}  {:10}  {:>15}  {:>15}  {:>15}", "method", "N", "status", "lower", "upper", "proved rate")
}

/// The column `assumptions` is there only if some result has any.
pub(super) fn csv(entries: &[Compared]) -> String {
    let has_assumptions = entries.iter().any(|entry| !entry.worst.assumptions().is_empty());
    let line_end = |cell: &str| match has_assumptions {
        true => format!(",{}\n", pepcert_report::csv_cell(cell)),
        false => "\n".into(),
    };
    let row = |entry: &Compared| {
        let numbers = entry.numbers().map(|number| number.map_or(String::new(), |x| format!("{x:?}"))).join(",");
        let [label, measure] = [&entry.label, &entry.worst.measure].map(|name| pepcert_report::csv_cell(name));
        let end = line_end(&entry.worst.assumptions().join("; "));
        format!("{label},{measure},{},{},{numbers}{end}", entry.worst.horizon, entry.status())
    };
    let header = format!("method,measure,N,status,value,lower,upper,proved_rate{}", line_end("assumptions"));
    header + &entries.iter().map(row).collect::<String>()
}

/// The certified upper ends, the lower ends where they are visibly apart, and the proved rates.
pub(super) fn plot(entries: &[Compared]) -> Plot {
    let mut measures: Vec<&str> = entries.iter().map(|entry| &*entry.worst.measure).collect();
    measures.dedup();
    let mut plot = Plot::new("Certified worst cases", "N", measures.join(", "));
    if entries.iter().filter_map(|entry| entry.numbers()[2]).all(|upper| upper > 0.0) {
        plot = plot.log_y();
    }
    for (style, own) in entries.chunk_by(|a, b| a.label == b.label).enumerate() {
        let mut rows: Vec<_> = own.iter().map(|entry| (f64::from(entry.worst.horizon), entry.numbers())).collect();
        rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        let curve = |at: usize| rows.iter().map(move |(horizon, numbers)| (*horizon, numbers[at].unwrap_or(f64::NAN)));
        let is_apart = |((_, lower), (_, upper)): ((f64, f64), (f64, f64))| {
            lower < 0.99 * upper || (upper.is_nan() && !lower.is_nan())
        };
        let label = &own[0].label;
        plot = plot.with(Series::path(label, curve(2)).style(style));
        if curve(1).zip(curve(2)).any(is_apart) {
            plot = plot.with(Series::markers(format!("{label}, lower end"), curve(1)).style(style));
        }
        if own.iter().any(|entry| entry.worst.rate.value().is_some()) {
            plot = plot.with(Series::dashed(format!("{label}, proved rate"), curve(3)).style(style));
        }
    }
    plot
}

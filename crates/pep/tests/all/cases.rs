//! The worst cases with known values.

use pepcert_algebra::parse_rational;
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Error, Measure, Program};
use pepcert_pep::{Options, Outcome, Question, bound};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/methods");

pub struct Case {
    pub label: String,
    pub program: Program,
    pub horizon: u32,
    pub measure: Measure,
    pub settings: Settings,
    pub value: f64,
    /// How far `value` may be from the truth, relatively.
    pub error: f64,
    /// The share of `value` that the lower end must reach, if there is to be a lower end.
    pub least_lower: Option<f64>,
}

impl Case {
    pub fn question(&self) -> Question<'_> {
        Question { program: &self.program, horizon: self.horizon, measure: &self.measure, settings: &self.settings }
    }
}

/// A file of `tests/methods` if the name ends in `.pep`, and otherwise a method of the catalogue.
pub fn load(method: &str) -> Program {
    let source = if method.ends_with(".pep") { format!("{FOLDER}/{method}") } else { method.to_string() };
    pepcert_catalogue::load(&source).unwrap()
}

pub fn settings(text: &str) -> Settings {
    let pairs = text.split(' ').filter_map(|pair| pair.split_once('='));
    pairs.map(|(name, value)| (name.to_string(), parse_rational(value).unwrap())).collect()
}

fn case(row: &str) -> Case {
    let fields: Vec<&str> = row.split('\t').collect();
    let [method, horizon, measure, set, value, basis, lower] = fields[..] else { panic!("{row}") };
    let program = load(method);
    let error = if basis == "PEPit" { 2e-6 } else { 1e-11 };
    Case {
        label: fields[..4].join(" "),
        horizon: horizon.parse().unwrap(),
        measure: program.measures.iter().find(|known| known.name == measure).unwrap().clone(),
        settings: settings(set),
        value: value.parse().unwrap(),
        error,
        least_lower: match lower {
            "meets" => Some(1.0 - 1e-6 - error),
            "none" => None,
            share => Some(share.parse().unwrap()),
        },
        program,
    }
}

/// The rows of `expected.tsv`, up to N = 20.
pub fn cases() -> impl Iterator<Item = Case> {
    let table = std::fs::read_to_string(format!("{FOLDER}/expected.tsv")).unwrap();
    let cases: Vec<Case> = table.lines().skip(1).map(case).collect();
    cases.into_iter().filter(|case| case.horizon <= 20)
}

/// The first measure of a method, whose text lacks the `method` line.
pub fn ask(text: &str, horizon: u32, set: &str, options: &Options) -> Result<Outcome, Error> {
    let program = pepcert_catalogue::load_text("test.pep", &format!("method test\n{text}\n"), None)
        .unwrap_or_else(|error| panic!("{error}"));
    bound(&Question { program: &program, horizon, measure: &program.measures[0], settings: &settings(set) }, options)
}

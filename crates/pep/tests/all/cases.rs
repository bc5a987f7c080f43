//! The worst cases with known values.

use pepcert_algebra::parse_rational;
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Error, Measure, Program};
use pepcert_pep::{Options, Outcome, Question, bound};

pub struct Case {
    pub label: String,
    pub program: Program,
    pub horizon: u32,
    pub measure: Measure,
    pub settings: Settings,
    pub value: f64,
    /// How far `value` may be from the truth, relatively.
    pub error: f64,
    /// What the table says of the lower end, if anything.
    pub lower: String,
}

pub fn settings(text: &str) -> Settings {
    let pairs = text.split(' ').filter_map(|pair| pair.split_once('='));
    pairs.map(|(name, value)| (name.to_string(), parse_rational(value).unwrap())).collect()
}

/// The rows of `expected.tsv` in a folder of `tests`, up to N = 20.
pub fn cases(folder: &str) -> Vec<Case> {
    let folder = format!("{}/../../tests/{folder}", env!("CARGO_MANIFEST_DIR"));
    let table = std::fs::read_to_string(format!("{folder}/expected.tsv")).unwrap();
    let case = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        let program = pepcert_catalogue::load(&format!("{folder}/{}", fields[0])).unwrap();
        Case {
            label: fields[..4].join(" "),
            horizon: fields[1].parse().unwrap(),
            measure: program.measures.iter().find(|measure| measure.name == fields[2]).unwrap().clone(),
            settings: settings(fields[3]),
            value: fields[4].parse().unwrap(),
            error: if fields[5] == "PEPit" { 2e-6 } else { 1e-11 },
            lower: fields.get(6).map_or(String::new(), |field| field.to_string()),
            program,
        }
    };
    table.lines().skip(1).map(case).filter(|case| case.horizon <= 20).collect()
}

/// The first measure of a method, whose text lacks the `method` line.
pub fn ask(text: &str, horizon: u32, set: &str, options: &Options) -> Result<Outcome, Error> {
    let program = pepcert_catalogue::load_text("test.pep", &format!("method test\n{text}\n"), None)
        .unwrap_or_else(|error| panic!("{error}"));
    bound(&Question { program: &program, horizon, measure: &program.measures[0], settings: &settings(set) }, options)
}

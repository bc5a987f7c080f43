//! The options that choose a problem, and the problem that they make.

use crate::cli::output::Output;
use crate::run::Problem;
use crate::run::data::{Dataset, ReadOptions};
use crate::run::problems::{Instance, Kind, Recipe};
use crate::{Error, ErrorKind};
use num_traits::ToPrimitive;
use std::path::{Path, PathBuf};

/// The search for the optimum takes about this many multiplications, or twice the longest run if that is more.
const REFERENCE_WORK: usize = 2_000_000_000;
/// From this many multiplications for one gradient, the search is long enough to be announced.
const LARGE_WORK: usize = 5_000_000;
const MAX_REFERENCE_ITERATIONS: usize = 500_000;

#[derive(clap::Args)]
pub struct ProblemOptions {
    /// least-squares, ridge, lasso, elastic-net, logistic, nonnegative, box, simplex, nuclear, saddle, huber,
    /// tridiagonal or ellipse
    #[arg(long, value_name = "NAME")]
    problem: Kind,
    /// A LIBSVM, Matrix Market, CSV, TSV, .npy or .npz file, also as .gz, .bz2 or .xz, or - for standard input;
    /// without it the data is generated
    #[arg(long, value_name = "FILE")]
    data: Option<PathBuf>,
    /// The right-hand side or the labels, if they have their own file; - for standard input
    #[arg(long, value_name = "FILE", requires = "data")]
    target: Option<PathBuf>,
    /// The name or the number of the target's column [default: target, label or y, or else the last]
    #[arg(long, value_name = "COLUMN", requires = "data")]
    target_column: Option<String>,
    /// Leave out the column of the data with this name or number
    #[arg(long, value_name = "COLUMN", requires = "data")]
    ignore_column: Vec<String>,
    /// The character between cells, or tab or space [default: inferred]
    #[arg(long, value_name = "CHAR", requires = "data", value_parser = delimiter)]
    delimiter: Option<u8>,
    /// The decimal mark [default: inferred]
    #[arg(long, value_name = "MARK", requires = "data", value_parser = [".", ","])]
    decimal: Option<String>,
    /// The first row holds names
    #[arg(long, requires = "data", conflicts_with = "no_header")]
    header: bool,
    /// No row holds names
    #[arg(long, requires = "data")]
    no_header: bool,
    /// The weight of the penalty
    #[arg(long, value_name = "X", value_parser = number, allow_hyphen_values = true)]
    lambda: Option<f64>,
    /// The weight of the elastic net's quadratic term [default: 1]
    #[arg(long, value_name = "X", value_parser = number, allow_hyphen_values = true)]
    ridge: Option<f64>,
    /// The lower end of the box [default: -1]
    #[arg(long, value_name = "X", value_parser = end, allow_hyphen_values = true)]
    lower: Option<f64>,
    /// The upper end of the box [default: 1]
    #[arg(long, value_name = "X", value_parser = end, allow_hyphen_values = true)]
    upper: Option<f64>,
    /// The size of the unknown matrix under the nuclear norm [default: square]
    #[arg(long, value_name = "ROWSxCOLUMNS", value_parser = size)]
    shape: Option<(usize, usize)>,
    /// The size of the generated matrix, or the dimension of huber and tridiagonal
    #[arg(long, value_name = "ROWSxCOLUMNS", value_parser = size)]
    size: Option<(usize, usize)>,
    /// The fraction of the generated matrix that is not zero [default: 1]
    #[arg(long, value_name = "X", value_parser = number)]
    density: Option<f64>,
    /// The seed of the generator [default: 0]
    #[arg(long, value_name = "S", conflicts_with = "data")]
    seed: Option<u64>,
    /// The true L of huber and tridiagonal [default: 1]
    #[arg(long, value_name = "X", value_parser = number)]
    smoothness: Option<f64>,
    /// Do not solve the problem beforehand, and so report no gap
    #[arg(long)]
    no_gap: bool,
}

pub fn number(text: &str) -> Result<f64, String> {
    let value = pepcert_algebra::parse_rational(text).and_then(|exact| exact.to_f64());
    value.filter(|value| value.is_finite()).ok_or("write a finite number such as 3/2, 1.5 or 1e-3".into())
}

fn end(text: &str) -> Result<f64, String> {
    text.parse().ok().filter(|value: &f64| value.is_infinite()).map_or_else(|| number(text), Ok)
}

fn size(text: &str) -> Result<(usize, usize), String> {
    let (rows, columns) = text.split_once(['x', 'X', ',', '×']).unwrap_or((text, text));
    rows.trim().parse().ok().zip(columns.trim().parse().ok()).ok_or("write ROWSxCOLUMNS, such as 200x500".into())
}

fn delimiter(text: &str) -> Result<u8, String> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] if !byte.is_ascii_alphanumeric() => Ok(byte),
        _ => Err("write one ASCII punctuation mark, or tab or space".into()),
    }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A problem, with what the output says about it.
pub struct Setup {
    pub name: &'static str,
    pub problem: Problem<'static>,
    pub source: Option<String>,
    pub size: Option<(usize, usize)>,
    pub weights: Vec<(&'static str, f64)>,
    /// The least objective that was found beforehand.
    pub optimum: Option<f64>,
    /// Whether the problem has been given its solution, to the precision of f64.
    pub is_solved: bool,
    pub notes: Vec<String>,
}

impl ProblemOptions {
    /// The files that are read. Standard input may be redirected from one.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let paths = self.data.as_deref().into_iter().chain(self.target.as_deref());
        paths.map(|path| if is_standard_input(path) { Path::new("/dev/stdin") } else { path })
    }

    pub fn depends_on_horizon(&self) -> bool {
        !self.problem.takes_data()
    }

    fn read(&self, path: &Path) -> Result<Dataset, Error> {
        let mut options = ReadOptions::default();
        options.delimiter = self.delimiter;
        options.decimal = self.decimal.as_ref().and_then(|mark| mark.chars().next());
        options.header = (self.header || self.no_header).then_some(self.header);
        options.target_column.clone_from(&self.target_column);
        options.ignored_columns.clone_from(&self.ignore_column);
        let exists = |path: &Path| is_standard_input(path) || path.exists();
        let is_column = |target: &&Path| !exists(target) && self.target_column.is_none() && exists(path);
        let Some(column) = self.target.as_deref().filter(is_column) else {
            return Ok(Dataset::read(path, self.target.as_deref(), &options)?);
        };
        options.target_column = Some(column.display().to_string());
        Dataset::read(path, None, &options).map_err(|error| {
            let taken = format!("there is no file `{}`, so --target is taken for a column", column.display());
            Error::new(ErrorKind::Data, format!("{taken}; {error}"))
        })
    }

    /// `horizon` is the N for which a hard instance is made, and `longest` the greatest N that will be run.
    pub fn build(&self, horizon: usize, longest: usize, output: Output) -> Result<Setup, Error> {
        let mut recipe = Recipe::new(self.problem);
        recipe.lambda = self.lambda;
        recipe.ridge = self.ridge;
        recipe.smoothness = self.smoothness;
        recipe.shape = self.shape;
        recipe.size = self.size;
        recipe.density = self.density;
        recipe.bounds = self.lower.or(self.upper).map(|_| (self.lower.unwrap_or(-1.0), self.upper.unwrap_or(1.0)));
        recipe.seed = self.seed.unwrap_or(0);
        recipe.horizon = horizon;

        let mut data = self.data.as_deref().map(|path| self.read(path)).transpose()?;
        let mut notes = data.as_mut().map(|data| std::mem::take(&mut data.notes)).unwrap_or_default();
        let name =
            |path: &Path| if is_standard_input(path) { "standard input".into() } else { path.display().to_string() };
        let source = self.data.as_deref().map(name);
        for note in &notes {
            output.warn(format!("note: {}: {note}", source.as_deref().unwrap_or_default()));
        }
        let Instance { mut problem, weights, size, work, .. } = recipe.build(data)?;

        let budget = (REFERENCE_WORK / work).max(longest.saturating_mul(2)).min(MAX_REFERENCE_ITERATIONS);
        let mut optimum = None;
        let mut is_solved = false;
        if !self.no_gap {
            if work > LARGE_WORK {
                output.warn("note: solving the problem first, for the gaps; --no-gap skips this");
            }
            let reference = problem.reference(budget);
            optimum = reference.objective;
            is_solved = reference.converged;
            if is_solved {
                problem = problem.with_solution(reference.point);
            } else {
                let note = format!(
                    "{budget} iterations did not solve the problem to full precision, so a gap is measured from the \
                     least objective seen, and there are no distances or bounds"
                );
                output.warn(format!("note: {note}"));
                notes.push(note);
            }
        }
        let source = source.or_else(|| size.map(|_| format!("seed {}", recipe.seed)));
        Ok(Setup { name: self.problem.name(), problem, source, size, weights, optimum, is_solved, notes })
    }
}

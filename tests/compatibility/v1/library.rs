//! Each public item of the Rust library in version 1, with its type. The test is that this compiles.
#![allow(dead_code, clippy::type_complexity)]

use pepcert::{bound, design, discover, explain, run, structure, verify};
use serde::Serialize;
use std::fmt::{Debug, Display};
use std::path::Path;
use std::str::FromStr;
use std::sync::{Arc, atomic::AtomicBool};
use std::time::Duration;

macro_rules! has {
    ($type:ty: $($bound:path),+) => {{
        fn check<T: $($bound +)+>() {}
        check::<$type>();
    }};
}

/// Has only the required methods of the traits.
struct Mine;

impl run::Function for Mine {
    fn value(&self, _: &[f64]) -> f64 {
        0.0
    }
    fn gradient(&self, _: &[f64], _: &mut [f64]) {}
    fn constants(&self) -> run::Constants {
        run::Constants::default()
    }
}

impl run::Prox for Mine {
    fn value(&self, _: &[f64]) -> f64 {
        0.0
    }
    fn prox(&self, _: f64, _: &[f64], _: &mut [f64]) {}
}

impl run::Operator for Mine {
    fn apply(&self, _: &[f64], _: &mut [f64]) {}
    fn constants(&self) -> run::Constants {
        run::Constants::default()
    }
}

fn provided_methods() {
    use run::{Function, Operator, Prox};
    let _: fn(&Mine, &[f64], &mut [f64]) -> f64 = Function::value_and_gradient;
    let _: fn(&Mine) -> Option<&dyn Prox> = Function::as_prox;
    let _: fn(&Mine, &[f64], &mut [f64]) -> bool = Prox::add_subgradient;
    let _: fn(&Mine, &[f64], &mut [f64]) -> bool = Prox::minimize_linear;
    let _: fn(&Mine, usize) -> run::ProxKind = Prox::kind;
    let _: fn(&Mine) -> &str = Prox::name;
    let _: fn(&Mine, f64, &[f64], &mut [f64]) -> bool = Operator::resolvent;
}

fn in_root() {
    use pepcert::{Error, Method};
    has!(Error: Clone, Debug, Display, std::error::Error, Send, Sync);
    let _: fn(&Method, u32, &bound::Options) -> Result<bound::WorstCase, Error> = Method::bound;
    let _: fn(&Method, u32, &design::Options) -> Result<design::Design, Error> = Method::design;
    let _: fn(&Method, &discover::Options) -> Result<discover::Outcome, Error> = Method::discover;
    let _: fn(&str) -> Result<Method, Error> = Method::load;
    let _: fn(&str) -> Result<Method, Error> = Method::parse;
    let _: fn() -> Vec<&'static str> = || Method::catalogue().collect();
    let _: fn(&Method) -> &str = Method::name;
    let _: fn(&Method) -> &str = Method::text;
    let _: fn(&Method, &structure::Options) -> Result<structure::Structure, Error> = Method::structure;
    let _: fn(&Method) -> Result<verify::Report, Error> = Method::verify;
    has!(Method: Clone, Debug, Send, Sync);
}

fn in_bound() {
    use pepcert::bound::*;
    let _ = [Engine::Auto, Engine::Clarabel, Engine::Structured];
    has!(Engine: Debug, Default, Copy, Eq, Send, Sync);
    let _ = [Status::Certified, Status::Numeric, Status::Unbounded, Status::Infeasible, Status::Unknown];
    has!(Status: Debug, Serialize, Copy, Eq, Send, Sync);
    let _ = |own: Instance| {
        let _: usize = own.dimension;
        let _: f64 = own.omitted;
        let _: Vec<NamedPoint> = own.points;
        let _: Vec<Table> = own.members;
    };
    has!(Instance: Clone, Debug, Display, Serialize, Send, Sync);
    let _ = |own: NamedPoint| {
        let _: String = own.name;
        let _: Vec<f64> = own.point;
    };
    has!(NamedPoint: Clone, Debug, Serialize, Send, Sync);
    let _: fn(Options, &str) -> Options = Options::measure;
    let _: fn(Options, &str, &str) -> Result<Options, pepcert::Error> = Options::set;
    let _: fn(Options, Engine) -> Options = Options::engine;
    let _: fn(Options, bool) -> Options = Options::sparse;
    let _: fn(Options, bool) -> Options = Options::instance;
    let _: fn(Options, Duration) -> Options = Options::time;
    let _: fn(Options, Arc<AtomicBool>) -> Options = Options::cancel;
    let _: fn(Options, u64) -> Options = Options::memory;
    has!(Options: Clone, Debug, Default, Send, Sync);
    let _ = |own: Reading| {
        let _: Option<String> = own.at;
        let _: Vec<f64> = own.point;
        let _: Vec<f64> = own.gradient;
        let _: Option<f64> = own.value;
    };
    has!(Reading: Clone, Debug, Serialize, Send, Sync);
    let _ = |own: Table| {
        let _: String = own.name;
        let _: bool = own.operator;
        let _: Option<String> = own.formula;
        let _: Vec<Reading> = own.samples;
    };
    let _: fn(&Table, &[f64]) -> Option<f64> = Table::value;
    has!(Table: Clone, Debug, Serialize, Send, Sync);
    let _: fn(&WorstCase) -> Status = WorstCase::status;
    let _: fn(&WorstCase) -> Option<f64> = WorstCase::value;
    let _: fn(&WorstCase) -> Option<String> = WorstCase::upper;
    let _: fn(&WorstCase) -> Option<String> = WorstCase::lower;
    let _: fn(&WorstCase) -> &[String] = WorstCase::assumptions;
    let _: fn(&WorstCase) -> Option<&Instance> = WorstCase::instance;
    let _: fn(&WorstCase) -> bool = WorstCase::is_cut_short;
    let _: fn(&WorstCase) -> Option<&str> = WorstCase::reason;
    let _: fn(&WorstCase) -> &[String] = WorstCase::notes;
    let _: fn(&WorstCase) -> Vec<(&str, f64)> = |own| WorstCase::multipliers(own).collect();
    let _: fn(&WorstCase) -> Option<String> = WorstCase::certificate;
    has!(WorstCase: Clone, Debug, Display, Send, Sync);
}

fn in_design() {
    use pepcert::design::*;
    let _: fn(&Design) -> &bound::WorstCase = Design::worst_case;
    let _: fn(&Design) -> &bound::WorstCase = Design::start;
    let _: fn(&Design) -> Vec<(String, String)> = Design::tunables;
    let _: fn(&Design) -> &str = Design::text;
    let _: fn(&Design) -> bool = Design::is_finished;
    has!(Design: Clone, Debug, Display, Send, Sync);
    let _: fn(Options, &str) -> Options = Options::measure;
    let _: fn(Options, &str, &str) -> Result<Options, pepcert::Error> = Options::set;
    let _: fn(Options, &str, &str) -> Result<Options, pepcert::Error> = Options::start;
    let _: fn(Options, u64) -> Options = Options::seed;
    let _: fn(Options, Duration) -> Options = Options::time;
    let _: fn(Options, usize) -> Options = Options::patience;
    let _: fn(Options, bool) -> Options = Options::local;
    let _: fn(Options, &'static str) -> Options = Options::checkpoint;
    let _: fn(Options, Arc<AtomicBool>) -> Options = Options::cancel;
    let _: fn(Options, fn(&str, Option<f64>)) -> Options = Options::progress;
    has!(Options: Clone, Debug, Default, Send, Sync);
}

fn in_discover() {
    use pepcert::discover::*;
    let _ = [Stop::Found, Stop::Exhausted, Stop::NotProved, Stop::Time, Stop::Cancelled];
    has!(Stop: Debug, Serialize, Copy, Eq, Send, Sync);
    let _: fn(Options, &str) -> Options = Options::measure;
    let _: fn(Options, &str, &str) -> Result<Options, pepcert::Error> = Options::set;
    let _: fn(Options, u32) -> Options = Options::history;
    let _: fn(Options, Duration) -> Options = Options::time;
    let _: fn(Options, Arc<AtomicBool>) -> Options = Options::cancel;
    has!(Options: Clone, Debug, Default, Send, Sync);
    let _ = |own: Outcome| {
        let _: Option<Theorem> = own.theorem;
        let _: Stop = own.stopped;
        let _: String = own.reason;
    };
    has!(Outcome: Clone, Debug, Send, Sync);
    let _ = |own: Theorem| {
        let _: String = own.statement;
        let _: Vec<String> = own.assumptions;
        let _: Option<String> = own.rate;
        let _: Option<f64> = own.value;
        let _: Option<u32> = own.power;
        let _: String = own.constant;
        let _: u32 = own.history;
        let _: String = own.text;
    };
    has!(Theorem: Clone, Debug, Serialize, Send, Sync);
}

fn in_explain() {
    use pepcert::explain::*;
    let _ = [Format::Text, Format::Latex, Format::Html];
    has!(Format: Debug, Serialize, Copy, Eq, Send, Sync);
    let _: fn(&Explanation, Format) -> String = Explanation::render;
    has!(Explanation: Clone, Debug, Send, Sync);
}

fn in_run() {
    use pepcert::run::*;
    let _ = [Error::Data(String::new()), Error::Invalid(String::new()), Error::Misfit(String::new())];
    has!(Error: Clone, Debug, Display, std::error::Error, Eq, Send, Sync);
    let _ = [ProxKind::General, ProxKind::Lipschitz(1.0), ProxKind::Indicator(1.0), ProxKind::Simplex];
    has!(ProxKind: Debug, PartialEq, Copy, Send, Sync);
    let _ = [Status::Finished, Status::Converged, Status::Diverged(String::new()), Status::Failed(String::new())];
    has!(Status: Clone, Debug, Eq, Send, Sync);
    let _ = |own: Calls| {
        let _: u64 = own.values;
        let _: u64 = own.gradients;
        let _: u64 = own.proxes;
    };
    has!(Calls: Debug, Default, Copy, Eq, Send, Sync);
    let _ = |own: Check| {
        let _: usize = own.index;
        let _: f64 = own.left;
        let _: f64 = own.right;
    };
    let _: fn(&Check) -> bool = Check::holds;
    has!(Check: Debug, Copy, Send, Sync);
    let _ = |own: Constants| {
        let _: Option<f64> = own.smoothness;
        let _: f64 = own.strong_convexity;
        let _: Option<f64> = own.cocoercivity;
        let _: Option<f64> = own.lipschitz;
        let _: Option<f64> = own.smoothness_l1;
        let _: bool = own.is_quadratic;
    };
    let _: fn(f64) -> Constants = Constants::smooth;
    let _: fn(f64) -> Constants = Constants::monotone_lipschitz;
    let _: fn(Constants, f64) -> Constants = Constants::strongly_convex;
    let _: fn(Constants, f64) -> Constants = Constants::lipschitz;
    let _: fn(Constants) -> Constants = Constants::quadratic;
    has!(Constants: Debug, Default, PartialEq, Copy, Send, Sync);
    let _ = |own: Guarantee| {
        let _: String = own.name;
        let _: String = own.statement;
        let _: Vec<Check> = own.checks;
    };
    let _: fn(&Guarantee) -> bool = Guarantee::holds;
    let _: fn(&Guarantee) -> &Check = Guarantee::last;
    has!(Guarantee: Clone, Debug, Send, Sync);
    let _: fn(usize, usize, Vec<f64>) -> Result<Matrix, Error> = Matrix::from_rows;
    let _ = Matrix::from_dense;
    let _ = Matrix::from_sparse;
    let _: fn(usize, usize, Vec<(u32, u32, f64)>) -> Result<Matrix, Error> = Matrix::from_triplets;
    let _: fn(&Matrix) -> usize = Matrix::rows;
    let _: fn(&Matrix) -> usize = Matrix::columns;
    let _: fn(&Matrix) -> usize = Matrix::stored;
    let _: fn(&Matrix, &[f64], &mut [f64]) = Matrix::apply;
    let _: fn(&Matrix, &[f64], &mut [f64]) = Matrix::apply_transposed;
    has!(Matrix: Clone, Debug, Send, Sync);
    let _ = |own: Options| {
        let _: usize = own.iterations;
        let _: Option<f64> = own.tolerance;
        let _: bool = own.trace;
        let _: Option<Arc<AtomicBool>> = own.cancel;
    };
    let _: fn(usize) -> Options = Options::new;
    let _: fn(Options) -> Options = Options::traced;
    has!(Options: Clone, Debug, Send, Sync);
    let _: fn(&str) -> Result<Plan, pepcert::Error> = Plan::load;
    let _: fn(Plan, &str, f64) -> Plan = Plan::set;
    let _: fn(&Plan, &Problem<'static>, &Options) -> Result<Run, Error> = Plan::run;
    let _: fn(&Plan, &Problem<'static>, usize) -> Result<Vec<Guarantee>, Error> = Plan::guarantees;
    has!(Plan: Clone, Debug, Send);
    let _: fn(&Problem<'static>, usize) -> Reference = Problem::reference;
    let _: fn(Mine, Vec<f64>) -> Problem<'static> = Problem::minimize;
    let _: fn(Mine, Vec<f64>) -> Problem<'static> = Problem::zero_of;
    let _: fn(Problem<'static>, Mine) -> Problem<'static> = Problem::with_penalty;
    let _: fn(Problem<'static>, Vec<f64>) -> Result<Problem<'static>, Error> = Problem::with_start;
    let _: fn(Problem<'static>, Vec<f64>) -> Problem<'static> = Problem::with_solution;
    let _: fn(&Problem<'static>) -> usize = Problem::dimension;
    let _: for<'a> fn(&'a Problem<'static>) -> &'a [f64] = Problem::start;
    let _: fn(&Problem<'static>) -> Constants = Problem::constants;
    let _: fn(&Problem<'static>) -> bool = Problem::has_objective;
    let _: fn(&Problem<'static>, &[f64]) -> f64 = Problem::value;
    let _: fn(&Problem<'static>, &[f64]) -> f64 = Problem::objective;
    let _: fn(&Problem<'static>, &[f64], &mut [f64]) = Problem::gradient;
    let _: fn(&Problem<'static>, &[f64], &mut [f64]) -> f64 = Problem::value_and_gradient;
    let _: fn(&Problem<'static>, f64, &[f64], &mut [f64]) = Problem::prox;
    let _: for<'a> fn(&'a Problem<'static>) -> Option<&'a dyn Prox> = Problem::penalty;
    let _: fn(&Problem<'static>) -> Calls = Problem::calls;
    let _: for<'a> fn(&'a Problem<'static>) -> Option<&'a [f64]> = Problem::solution;
    let _ = |own: Reference| {
        let _: Vec<f64> = own.point;
        let _: Option<f64> = own.objective;
        let _: bool = own.converged;
    };
    has!(Reference: Clone, Debug, Send, Sync);
    let _ = |own: Run| {
        let _: Status = own.status;
        let _: Vec<f64> = own.solution;
        let _: Sample = own.last;
        let _: Vec<Sample> = own.trace;
        let _: Vec<(String, f64)> = own.parameters;
        let _: Vec<String> = own.notes;
    };
    has!(Run: Clone, Debug, Send, Sync);
    let _ = |own: Sample| {
        let _: usize = own.iteration;
        let _: Option<f64> = own.objective;
        let _: f64 = own.residual;
        let _: Option<f64> = own.distance;
        let _: (f64, f64) = own.position;
        let _: Calls = own.calls;
        let _: Duration = own.time;
    };
    has!(Sample: Debug, Copy, Send, Sync);
    has!(pepcert::Error: From<Error>);
    has!(Plan: From<pepcert::Method>);
}

fn in_run_data() {
    use pepcert::run::data::*;
    let _ = |own: Dataset| {
        let _: run::Matrix = own.matrix;
        let _: Vec<f64> = own.target;
        let _: Vec<String> = own.notes;
    };
    let _: fn(run::Matrix, Vec<f64>) -> Dataset = Dataset::new;
    let _: fn(&Path, Option<&Path>, &ReadOptions) -> Result<Dataset, run::Error> = Dataset::read;
    let _: fn(Vec<u8>, &ReadOptions) -> Result<Dataset, run::Error> = Dataset::parse;
    has!(Dataset: Clone, Debug, Send, Sync);
    let _ = |own: ReadOptions| {
        let _: Option<String> = own.target_column;
        let _: Vec<String> = own.ignored_columns;
        let _: Option<u8> = own.delimiter;
        let _: Option<char> = own.decimal;
        let _: Option<bool> = own.header;
    };
    has!(ReadOptions: Clone, Debug, Default, Send, Sync);
}

fn in_run_penalties() {
    use pepcert::run::penalties::*;
    let _: fn(f64, f64) -> Bounds = Bounds;
    has!(Bounds: Debug, run::Prox, Copy, Send, Sync);
    let _: fn(f64) -> L1 = L1;
    has!(L1: Debug, run::Prox, Copy, Send, Sync);
    let _: fn(f64, usize, usize) -> NuclearNorm = NuclearNorm::new;
    has!(NuclearNorm: run::Prox, Send);
    let _ = Simplex;
    has!(Simplex: Debug, run::Prox, Copy, Send, Sync);
}

fn in_run_problems() {
    use pepcert::run::problems::*;
    let _ = [
        Kind::LeastSquares,
        Kind::Ridge,
        Kind::Lasso,
        Kind::ElasticNet,
        Kind::Logistic,
        Kind::Nonnegative,
        Kind::Box,
        Kind::Simplex,
        Kind::Nuclear,
        Kind::Saddle,
        Kind::Huber,
        Kind::Tridiagonal,
        Kind::Ellipse,
    ];
    let _: &[(&str, Kind)] = Kind::ALL;
    let _: fn(Kind) -> &'static str = Kind::name;
    let _: fn(Kind) -> bool = Kind::takes_data;
    has!(Kind: Debug, FromStr, Copy, Eq, Send, Sync);
    let _: fn(Vec<f64>) -> Diagonal = Diagonal;
    has!(Diagonal: Clone, Debug, run::Function, run::Prox, Send, Sync);
    let _: fn(f64, f64) -> Huber = Huber::new;
    has!(Huber: Debug, run::Function, run::Prox, Copy, Send, Sync);
    let _ = |own: Instance| {
        let _: run::Problem<'static> = own.problem;
        let _: Vec<(&'static str, f64)> = own.weights;
        let _: Option<(usize, usize)> = own.size;
    };
    let _: fn(run::Matrix, Vec<f64>, f64) -> Result<LinearModel, run::Error> = LinearModel::least_squares;
    let _: fn(run::Matrix, Vec<f64>, f64) -> Result<LinearModel, run::Error> = LinearModel::logistic;
    has!(LinearModel: run::Function, Send, Sync);
    let _ = |own: Recipe| {
        let _: Kind = own.kind;
        let _: Option<f64> = own.lambda;
        let _: Option<f64> = own.ridge;
        let _: Option<(f64, f64)> = own.bounds;
        let _: Option<(usize, usize)> = own.shape;
        let _: Option<(usize, usize)> = own.size;
        let _: Option<f64> = own.density;
        let _: u64 = own.seed;
        let _: usize = own.horizon;
        let _: Option<f64> = own.smoothness;
    };
    let _: fn(Kind) -> Recipe = Recipe::new;
    let _: fn(&Recipe) -> Result<run::data::Dataset, run::Error> = Recipe::generate;
    let _: fn(&Recipe, Option<run::data::Dataset>) -> Result<Instance, run::Error> = Recipe::build;
    has!(Recipe: Clone, Debug, Send, Sync);
    let _: fn(run::Matrix, Vec<f64>, Option<f64>) -> Result<Saddle, run::Error> = Saddle::new;
    has!(Saddle: run::Operator, Send, Sync);
    let _: fn(f64, usize) -> Tridiagonal = Tridiagonal::new;
    let _: fn(&Tridiagonal) -> Vec<f64> = Tridiagonal::minimizer;
    has!(Tridiagonal: Debug, run::Function, Copy, Send, Sync);
}

fn in_structure() {
    use pepcert::structure::*;
    let _ = [Kind::Parallel, Kind::Collinear, Kind::Neither];
    has!(Kind: Debug, Display, Serialize, Copy, Eq, Send, Sync);
    let _: fn(Options, u32) -> Options = Options::horizon;
    let _: fn(Options, &str, &str) -> Result<Options, pepcert::Error> = Options::set;
    has!(Options: Clone, Debug, Default, Send, Sync);
    let _: fn(&Structure) -> Kind = Structure::kind;
    let _: fn(&Structure) -> bool = Structure::is_verified;
    let _: fn(&Structure) -> Option<&str> = Structure::claim;
    has!(Structure: Clone, Debug, Display, Send, Sync);
}

fn in_verify() {
    use pepcert::verify::*;
    let _ = [Status::Verified, Status::Rejected, Status::Refuted, Status::Unknown];
    has!(Status: Debug, Display, Serialize, Copy, Eq, Send, Sync);
    let _: fn(&str) -> Result<Report, pepcert::Error> = check;
    let _ = |own: Finding| {
        let _: String = own.name;
        let _: String = own.kind;
        let _: Status = own.status;
        let _: String = own.statement;
        let _: Vec<String> = own.assumptions;
        let _: Vec<String> = own.cites;
        let _: Option<String> = own.message;
        let _: Option<String> = own.suggestion;
        let _: Option<bound::Instance> = own.instance;
    };
    has!(Finding: Clone, Debug, Serialize, Send, Sync);
    let _ = |own: Report| {
        let _: String = own.method;
        let _: Vec<String> = own.setting;
        let _: Vec<Finding> = own.results;
    };
    let _: fn(&Report) -> Result<Option<explain::Explanation>, pepcert::Error> = Report::explain;
    let _: fn(&Report) -> Option<String> = Report::certificate;
    let _: fn(&Report) -> Vec<(&str, String)> = |own| Report::counterexamples(own).collect();
    has!(Report: Clone, Debug, Send, Sync);
}

//! The built-in problems, on a user's data or on seeded synthetic data.

mod hard;
mod linear;
mod synthetic;

pub use hard::{Diagonal, Huber, Tridiagonal};
pub use linear::{LinearModel, Saddle};

use crate::data::Dataset;
use crate::error::require;
use crate::matrix::check_shape;
use crate::penalties::{Bounds, L1, NuclearNorm, Simplex};
use crate::random::Random;
use crate::{Error, Problem};

/// The built-in problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `|A x - b|^2 / 2`
    LeastSquares,
    /// Least squares plus `lambda/2 |x|^2`.
    Ridge,
    /// Least squares plus `lambda |x|_1`.
    Lasso,
    /// The lasso plus `ridge/2 |x|^2`.
    ElasticNet,
    /// The mean logistic loss plus `lambda/2 |x|^2`.
    Logistic,
    /// Least squares over x >= 0.
    Nonnegative,
    /// Least squares over a box.
    Box,
    /// Least squares over the probability simplex.
    Simplex,
    /// Least squares plus lambda times the nuclear norm of x, read as a matrix.
    Nuclear,
    /// A zero of the [`Saddle`] operator.
    Saddle,
    /// The [`Huber`] function on which N steps of gradient descent meet their bound.
    Huber,
    /// Nesterov's [`Tridiagonal`] quadratic in dimension 2N + 1.
    Tridiagonal,
    /// `0.1 x^2 + y^2` from (10, 10), the example of Ahn's Figure 1.
    Ellipse,
}

impl Kind {
    /// Every problem, with its name.
    pub const ALL: &[(&'static str, Self)] = &[
        ("least-squares", Self::LeastSquares),
        ("ridge", Self::Ridge),
        ("lasso", Self::Lasso),
        ("elastic-net", Self::ElasticNet),
        ("logistic", Self::Logistic),
        ("nonnegative", Self::Nonnegative),
        ("box", Self::Box),
        ("simplex", Self::Simplex),
        ("nuclear", Self::Nuclear),
        ("saddle", Self::Saddle),
        ("huber", Self::Huber),
        ("tridiagonal", Self::Tridiagonal),
        ("ellipse", Self::Ellipse),
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        Self::ALL.iter().find(|(_, kind)| *kind == self).map_or("", |(name, _)| name)
    }

    /// Whether the problem is made from a matrix and a target.
    pub fn takes_data(self) -> bool {
        !matches!(self, Self::Huber | Self::Tridiagonal | Self::Ellipse)
    }
}

impl std::str::FromStr for Kind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = match text.to_lowercase().replace(['_', ' '], "-").as_str() {
            "nnls" => return Ok(Self::Nonnegative),
            "nuclear-norm" => return Ok(Self::Nuclear),
            "saddle-point" => return Ok(Self::Saddle),
            "nesterov" => return Ok(Self::Tridiagonal),
            other => other.to_owned(),
        };
        let names = || Self::ALL.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
        let found = Self::ALL.iter().find(|(known, _)| *known == name).map(|&(_, kind)| kind);
        found.ok_or_else(|| Error::Invalid(format!("the problems are {}", names())))
    }
}

/// How to build a built-in problem. What is left at `None` gets the default that `docs/run.md` lists.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recipe {
    /// Which problem.
    pub kind: Kind,
    /// The weight of the penalty.
    pub lambda: Option<f64>,
    /// The weight of the elastic net's quadratic term.
    pub ridge: Option<f64>,
    /// The ends of the box.
    pub bounds: Option<(f64, f64)>,
    /// The rows and columns of the unknown matrix under the nuclear norm.
    pub shape: Option<(usize, usize)>,
    /// The rows and columns of the generated matrix. A hard instance takes its dimension from the columns.
    pub size: Option<(usize, usize)>,
    /// The fraction of the generated matrix that is not zero.
    pub density: Option<f64>,
    /// The seed of the generator.
    pub seed: u64,
    /// The N for which a hard instance is hardest.
    pub horizon: usize,
    /// The L of a hard instance.
    pub smoothness: Option<f64>,
}

type Weights = Vec<(&'static str, f64)>;

/// A built problem and the numbers that define it.
#[non_exhaustive]
pub struct Instance {
    /// The problem.
    pub problem: Problem<'static>,
    /// The weights that were used, given or by default.
    pub weights: Vec<(&'static str, f64)>,
    /// The rows and columns of the matrix, if there is one.
    pub size: Option<(usize, usize)>,
    /// About how many multiplications one gradient and one prox take.
    #[doc(hidden)]
    pub work: usize,
}

impl Recipe {
    /// The problem with all its defaults.
    pub fn new(kind: Kind) -> Self {
        let (lambda, ridge, bounds, shape, size, density) = Default::default();
        Self { kind, lambda, ridge, bounds, shape, size, density, seed: 0, horizon: 100, smoothness: None }
    }

    /// The seeded data that [`build`](Self::build) uses when it is given none.
    pub fn generate(&self) -> Result<Dataset, Error> {
        synthetic::generate(self)
    }

    /// Builds the problem on `data`, or on generated data.
    pub fn build(&self, data: Option<Dataset>) -> Result<Instance, Error> {
        self.validate(data.is_some())?;
        if !self.kind.takes_data() {
            let problem = self.hard_instance()?;
            return Ok(Instance { work: 10 * problem.dimension(), problem, weights: Vec::new(), size: None });
        }
        let data = data.map_or_else(|| self.generate(), Ok)?;
        let (rows, columns) = (data.matrix.rows(), data.matrix.columns());
        let svd_work = if self.kind == Kind::Nuclear { 100 * columns * columns.isqrt() } else { 0 };
        let work = data.matrix.stored() + 10 * (rows + columns) + svd_work;
        let (problem, weights) = self.on_data(data)?;
        Ok(Instance { problem, weights, size: Some((rows, columns)), work })
    }

    /// Rejects values out of range, and options that this problem would ignore.
    fn validate(&self, has_data: bool) -> Result<(), Error> {
        use Kind::{ElasticNet, Lasso, Logistic, Nuclear, Ridge};
        let (kind, name) = (self.kind, self.kind.name());
        let has_lambda = matches!(kind, Ridge | Lasso | ElasticNet | Logistic | Nuclear | Kind::Saddle);
        for (option, is_given, applies) in [
            ("--data", has_data, kind.takes_data()),
            ("--lambda", self.lambda.is_some(), has_lambda),
            ("--ridge", self.ridge.is_some(), kind == ElasticNet),
            ("--lower or --upper", self.bounds.is_some(), kind == Kind::Box),
            ("--shape", self.shape.is_some(), kind == Nuclear),
            ("--size", self.size.is_some(), kind != Kind::Ellipse),
            ("--smoothness", self.smoothness.is_some(), matches!(kind, Kind::Huber | Kind::Tridiagonal)),
            ("--density", self.density.is_some(), kind.takes_data()),
        ] {
            require(applies || !is_given, || format!("the problem {name} takes no {option}"))?;
        }
        require(!has_data || (self.size.is_none() && self.density.is_none()), || {
            "--size and --density describe generated data, so they cannot go with --data".into()
        })?;
        for (option, weight) in [("lambda", self.lambda), ("ridge", self.ridge)] {
            let weight = weight.unwrap_or(0.0);
            require(weight >= 0.0 && weight.is_finite(), || {
                format!("{option} must be at least 0, but it is {weight}")
            })?;
        }
        let (lower, upper) = self.bounds.unwrap_or_default();
        require(lower <= upper && lower < f64::INFINITY && upper > f64::NEG_INFINITY, || {
            format!("the box from {lower} to {upper} is empty")
        })
    }

    fn hard_instance(&self) -> Result<Problem<'static>, Error> {
        let width = self.horizon.saturating_mul(2).saturating_add(1);
        let dimension = self.size.map_or(if self.kind == Kind::Huber { 1 } else { width }, |(_, columns)| columns);
        check_shape(1, dimension)?;
        let l = self.smoothness.unwrap_or(1.0);
        require(l.is_normal() && l > 0.0, || format!("the smoothness must be positive, but it is {l}"))?;
        Ok(match self.kind {
            Kind::Huber => {
                let start = Random::new(self.seed).unit_vector(dimension);
                Problem::minimize(Huber::new(l, 1.0 / width as f64), start).with_solution(vec![0.0; dimension])
            }
            Kind::Tridiagonal => {
                let function = Tridiagonal::new(l, dimension);
                Problem::minimize(function, vec![0.0; dimension]).with_solution(function.minimizer())
            }
            _ => Problem::minimize(Diagonal(vec![0.2, 2.0]), vec![10.0; 2]).with_solution(vec![0.0; 2]),
        })
    }

    fn on_data(&self, data: Dataset) -> Result<(Problem<'static>, Weights), Error> {
        let Dataset { matrix, target, .. } = data;
        let (rows, columns) = (matrix.rows(), matrix.columns());
        let origin = vec![0.0; columns];
        let mut correlation = origin.clone();
        if target.len() == rows {
            matrix.apply_transposed(&target, &mut correlation);
        }
        match self.kind {
            Kind::Saddle => {
                let operator = Saddle::new(matrix, target, self.lambda)?;
                let weights = vec![("lambda", operator.lambda())];
                return Ok((Problem::zero_of(operator, vec![0.0; columns + rows]), weights));
            }
            Kind::Logistic => {
                let lambda = self.lambda.unwrap_or(1.0 / rows as f64);
                let loss = LinearModel::logistic(matrix, target, lambda)?;
                return Ok((Problem::minimize(loss, origin), vec![("lambda", lambda)]));
            }
            _ => {}
        }
        let ridge = match self.kind {
            Kind::Ridge => self.lambda.unwrap_or(1.0),
            Kind::ElasticNet => self.ridge.unwrap_or(1.0),
            _ => 0.0,
        };
        let problem = Problem::minimize(LinearModel::least_squares(matrix, target, ridge)?, origin);
        // The solution is 0 once lambda reaches the dual norm of A^T b; the default is a tenth of that.
        let l1_weight = self.lambda.unwrap_or(correlation.iter().fold(0.0, |most, c| c.abs().max(most)) / 10.0);
        Ok(match self.kind {
            Kind::Ridge => (problem, vec![("lambda", ridge)]),
            Kind::Lasso => (problem.with_penalty(L1(l1_weight)), vec![("lambda", l1_weight)]),
            Kind::ElasticNet => (problem.with_penalty(L1(l1_weight)), vec![("lambda", l1_weight), ("ridge", ridge)]),
            Kind::Nonnegative => (problem.with_penalty(Bounds(0.0, f64::INFINITY)), Vec::new()),
            Kind::Box => {
                let (lower, upper) = self.bounds.unwrap_or((-1.0, 1.0));
                (problem.with_penalty(Bounds(lower, upper)), vec![("lower", lower), ("upper", upper)])
            }
            Kind::Simplex => (problem.with_penalty(Simplex), Vec::new()),
            Kind::Nuclear => {
                let (height, width) = matrix_shape(self.shape, columns)?;
                let default = || NuclearNorm::new(1.0, height, width).spectral_norm(&correlation) / 10.0;
                let lambda = self.lambda.unwrap_or_else(default);
                (problem.with_penalty(NuclearNorm::new(lambda, height, width)), vec![("lambda", lambda)])
            }
            _ => (problem, Vec::new()),
        })
    }
}

/// The shape of the unknown matrix, which is square unless one is given.
fn matrix_shape(given: Option<(usize, usize)>, dimension: usize) -> Result<(usize, usize), Error> {
    let (rows, columns) = given.unwrap_or((dimension.isqrt(), dimension.isqrt()));
    require(rows.checked_mul(columns) == Some(dimension), || {
        format!(
            "the {dimension} unknowns do not form a {rows} x {columns} matrix; give its size with --shape ROWSxCOLUMNS"
        )
    })?;
    Ok((rows, columns))
}

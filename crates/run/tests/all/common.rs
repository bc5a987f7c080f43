//! Problems with their solutions, and short ways to run a method.

use pepcert_method::{ClaimKind, Program};
use pepcert_run::problems::{Kind, Recipe};
use pepcert_run::{Builtin, Error, Function, Guarantee, Options, Pep, Problem, Run, Runnable, Settings, Status, run};

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// A problem whose solution is known to the precision of f64.
pub struct Solved {
    pub problem: Problem<'static>,
    pub solution: Vec<f64>,
    pub optimum: f64,
}

impl Solved {
    pub fn new(problem: Problem<'static>) -> Self {
        let reference = problem.reference(200_000);
        assert!(reference.converged);
        let (solution, optimum) = (reference.point, reference.objective.unwrap_or(0.0));
        Self { problem: problem.with_solution(solution.clone()), solution, optimum }
    }

    pub fn of(kind: Kind, size: (usize, usize), seed: u64) -> Self {
        let mut recipe = Recipe::new(kind);
        (recipe.size, recipe.seed) = (Some(size), seed);
        Self::new(recipe.build(None).unwrap().problem)
    }

    pub fn l(&self) -> f64 {
        self.problem.constants().smoothness.unwrap()
    }

    pub fn mu(&self) -> f64 {
        self.problem.constants().strong_convexity
    }

    /// |x_0 - x*|^2
    pub fn radius_squared(&self) -> f64 {
        distance(self.problem.start(), &self.solution).powi(2)
    }

    pub fn first_gap(&self) -> f64 {
        self.problem.objective(self.problem.start()) - self.optimum
    }

    pub fn run(&self, method: &dyn Runnable, iterations: usize) -> Run {
        let run = run(method, &self.problem, &Options::new(iterations).traced()).unwrap();
        assert_eq!(run.status, Status::Finished);
        run
    }

    pub fn gap(&self, run: &Run) -> f64 {
        run.last.objective.unwrap() - self.optimum
    }

    /// Asserts that the gap after each iteration k >= 1 is at most `bound(k)`, up to the rounding of the objective.
    #[track_caller]
    pub fn assert_gaps(&self, run: &Run, bound: impl Fn(f64) -> f64) {
        assert!(run.trace.len() > 1);
        for sample in &run.trace[1..] {
            let (k, gap) = (sample.iteration as f64, sample.objective.unwrap() - self.optimum);
            assert!(gap <= bound(k) + 1e-13 * self.optimum.abs(), "gap {gap:e} > {:e} at k = {k}", bound(k));
        }
    }
}

pub fn settings(values: &[(&str, f64)]) -> Settings {
    values.iter().fold(Settings::default(), |settings, &(name, value)| settings.with(name, value))
}

pub fn builtin<'s>(name: &str, settings: &'s Settings) -> Box<dyn Runnable + 's> {
    Builtin::named(name).unwrap().method(settings, None).unwrap()
}

/// A method of the catalogue, or a file given by its path from the project's root.
pub fn pep<'s>(name: &str, settings: &'s Settings) -> Pep<'s> {
    let place = if name.contains('/') { format!("{ROOT}/{name}") } else { name.into() };
    Pep::new(&pepcert_catalogue::load(&place).unwrap(), settings).unwrap()
}

/// Runs a text to its end.
#[track_caller]
pub fn solve(text: &str, solved: &Solved, iterations: usize) -> Run {
    solved.run(&Pep::parse(text, &settings(&[])).unwrap(), iterations)
}

/// Why a text does not run.
#[track_caller]
pub fn refusal(text: &str, solved: &Solved) -> String {
    let settings = settings(&[]);
    run(&Pep::parse(text, &settings).unwrap(), &solved.problem, &Options::new(5)).expect_err(text).to_string()
}

pub fn claims(program: &Program) -> Vec<usize> {
    let is_proved = |&at: &usize| matches!(program.claims[at].kind, ClaimKind::Lemma | ClaimKind::Theorem);
    (0..program.claims.len()).filter(is_proved).collect()
}

/// Both sides of each lemma and theorem of a text.
pub fn guarantees(text: &str, values: &[(&str, f64)], solved: &Solved, n: usize) -> Result<Vec<Guarantee>, Error> {
    let (program, settings) = (pepcert_catalogue::load_text("test", text, None).unwrap(), settings(values));
    let method = Pep::new(&program, &settings).unwrap();
    pepcert_run::assuming(&solved.problem, &settings, || method.guarantees(&solved.problem, n, &claims(&program)))
}

/// The saddle problem with a skew-symmetric operator.
pub fn bilinear() -> Solved {
    let mut recipe = Recipe::new(Kind::Saddle);
    (recipe.lambda, recipe.size) = (Some(0.0), Some((4, 9)));
    Solved::new(recipe.build(None).unwrap().problem)
}

pub fn wrapped<'s>(wrapper: &str, inner: &str, settings: &'s Settings) -> Box<dyn Runnable + 's> {
    Builtin::named(wrapper).unwrap().method(settings, Some(Box::new(pep(inner, settings)))).unwrap()
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

/// A quadratic with curvatures spread evenly from `mu` to `l`, started at (1, ..., 1).
pub fn spread_quadratic(mu: f64, l: f64, dimension: usize) -> Solved {
    let curvatures = (0..dimension).map(|i| mu + (l - mu) * i as f64 / (dimension - 1) as f64).collect();
    let problem = Problem::minimize(pepcert_run::problems::Diagonal(curvatures), vec![1.0; dimension]);
    Solved::new(problem.with_solution(vec![0.0; dimension]))
}

/// 2 / (xi^k + xi^-k), the best factor that a polynomial of degree k guarantees on [mu, L].
pub fn chebyshev_factor(kappa: f64, k: usize) -> f64 {
    let xi = (kappa.sqrt() + 1.0) / (kappa.sqrt() - 1.0);
    2.0 / (xi.powi(k as i32) + xi.powi(-(k as i32)))
}

/// |x|^r / r, which has the error bound (HEB) with this r and mu = 1. `constants` must hold on the unit ball.
pub struct Power(pub f64, pub pepcert_run::Constants);

impl Function for Power {
    fn value(&self, x: &[f64]) -> f64 {
        distance(x, &[0.0; 3]).powf(self.0) / self.0
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        let factor = distance(x, &[0.0; 3]).max(1e-150).powf(self.0 - 2.0);
        out.iter_mut().zip(x).for_each(|(out, x)| *out = factor * x);
    }

    fn constants(&self) -> pepcert_run::Constants {
        self.1
    }
}

impl Power {
    /// Started on the unit sphere.
    pub fn solved(self) -> Solved {
        Solved::new(Problem::minimize(self, vec![0.6, 0.0, -0.8]).with_solution(vec![0.0; 3]))
    }
}

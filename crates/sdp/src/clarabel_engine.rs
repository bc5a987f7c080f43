//! The adapter to Clarabel, which minimises `q^T x` subject to `b - A x` in a product of cones.
//!
//! Here `x` is the packed Gram matrix followed by the scalars. The cones are, in order: equalities, inequalities, the
//! Gram matrix, the matrix inequalities. A packed matrix lists its upper triangle by columns, with the entries off the
//! diagonal multiplied by `sqrt(2)`.

use pepcert_numerics::tolerance;
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultInfo, DefaultSettings, DefaultSolver, IPSolver, SolverStatus, SupportedConeT};

use crate::dense::{Matrix, dot};
use crate::problem::merged;
use crate::{
    Dual, Engine, Form, Iterate, Primal, SdpProblem, Sense, Solution, SolveProgress, SolveSettings, SolveStatus, Sparse,
};

fn triangle(size: usize) -> usize {
    size * (size + 1) / 2
}

fn packed(i: usize, j: usize) -> usize {
    triangle(i.max(j)) + i.min(j)
}

fn unpack(entries: &[f64], size: usize) -> Matrix {
    Matrix::from_fn(size, size, |i, j| entries[packed(i, j)] * if i == j { 1.0 } else { FRAC_1_SQRT_2 })
}

/// The coefficients of a form in `x`.
fn coefficients(problem: &SdpProblem, form: &Form) -> Sparse {
    let expand = |side: &Sparse| {
        let scaled = |&(k, weight): &(usize, f64)| problem.vectors[k].iter().map(move |&(i, x)| (i, weight * x));
        merged(side.iter().flat_map(scaled).collect())
    };
    let mut terms: Sparse = form.scalars.iter().map(|&(k, weight)| (triangle(problem.dimension) + k, weight)).collect();
    for product in &form.products {
        let right = expand(&product.right);
        for (i, u) in expand(&product.left) {
            let weight = |j| product.coefficient * u * if i == j { 1.0 } else { FRAC_1_SQRT_2 };
            terms.extend(right.iter().map(|&(j, v)| (packed(i, j), weight(j) * v)));
        }
    }
    merged(terms)
}

/// The data that Clarabel takes.
struct Conic {
    q: Vec<f64>,
    a: CscMatrix<f64>,
    b: Vec<f64>,
    cones: Vec<SupportedConeT<f64>>,
    /// The problem's row behind each of the first constraints.
    order: Vec<usize>,
}

impl Conic {
    fn new(problem: &SdpProblem) -> Self {
        let gram = triangle(problem.dimension);
        let count = problem.rows.len();
        let (mut order, inequalities): (Vec<_>, Vec<_>) =
            (0..count).partition(|&r| problem.rows[r].sense == Sense::Zero);
        let mut cones = vec![
            SupportedConeT::ZeroConeT(order.len()),
            SupportedConeT::NonnegativeConeT(inequalities.len()),
            SupportedConeT::PSDTriangleConeT(problem.dimension),
        ];
        cones.extend(problem.lmis.iter().map(|lmi| SupportedConeT::PSDTriangleConeT(lmi.size)));
        order.extend(inequalities);

        let mut b = vec![0.0; count + gram + problem.lmis.iter().map(|lmi| triangle(lmi.size)).sum::<usize>()];
        let mut columns = vec![Sparse::new(); gram + problem.scalars];
        (0..gram).for_each(|k| columns[k].push((count + k, -1.0)));
        let mut add = |position: usize, weight: f64, form: &Form| {
            b[position] += weight * form.constant;
            coefficients(problem, form).into_iter().for_each(|(k, value)| columns[k].push((position, -weight * value)));
        };
        order.iter().enumerate().for_each(|(position, &r)| add(position, 1.0, &problem.rows[r].form));
        let mut offset = count + gram;
        for lmi in &problem.lmis {
            for (i, j, form) in &lmi.entries {
                add(offset + packed(*i, *j), if i == j { 1.0 } else { SQRT_2 }, form);
            }
            offset += triangle(lmi.size);
        }

        let mut q = vec![0.0; columns.len()];
        coefficients(problem, &problem.objective).into_iter().for_each(|(k, value)| q[k] = -value);
        let mut starts = vec![0];
        let mut positions = Vec::new();
        let mut values = Vec::new();
        for column in columns {
            for (position, value) in merged(column) {
                positions.push(position);
                values.push(value);
            }
            starts.push(values.len());
        }
        Self { a: CscMatrix::new(b.len(), q.len(), starts, positions, values), q, b, cones, order }
    }

    /// Reads Clarabel's variables. The Gram matrix comes from the slack `s`, which lies inside its cone.
    fn iterate(&self, problem: &SdpProblem, x: &[f64], s: &[f64], z: &[f64], error: f64) -> Iterate {
        let n = problem.dimension;
        let count = problem.rows.len();
        let constant = problem.objective.constant;
        let mut multipliers = vec![0.0; count];
        self.order.iter().zip(z).for_each(|(&r, &weight)| multipliers[r] = weight);
        let mut offset = count + triangle(n);
        let mut lmi_multipliers = Vec::new();
        for lmi in &problem.lmis {
            lmi_multipliers.push(unpack(&z[offset..], lmi.size));
            offset += triangle(lmi.size);
        }
        let scalars = x[triangle(n)..].to_vec();
        let value = constant - dot(&self.q, x);
        Iterate {
            primal: Primal { gram: unpack(&s[count..], n), scalars, value },
            dual: Dual {
                multipliers,
                lmi_multipliers,
                slack: unpack(&z[count..], n),
                bound: constant + dot(&self.b, z),
            },
            error,
        }
    }

    /// The iterate before the last, which Clarabel keeps equilibrated and homogeneous.
    fn previous(&self, problem: &SdpProblem, solver: &DefaultSolver<f64>) -> Iterate {
        let variables = &solver.prev_vars;
        let scaling = &solver.data.equilibration;
        let unscale = |values: &[f64], factors: &[f64], divisor: f64| -> Vec<f64> {
            values.iter().zip(factors).map(|(value, factor)| value * factor / (variables.τ * divisor)).collect()
        };
        let x = unscale(&variables.x, &scaling.d, 1.0);
        let s = unscale(&variables.s, &scaling.einv, 1.0);
        let mut iterate = self.iterate(problem, &x, &s, &unscale(&variables.z, &scaling.e, scaling.c), 0.0);
        let value = iterate.primal.value;
        let bound = iterate.dual.bound;
        iterate.error = error(&solver.info).max((bound - value).abs() / bound.abs().max(1.0));
        iterate
    }
}

fn error(info: &DefaultInfo<f64>) -> f64 {
    info.gap_rel.max(info.res_primal).max(info.res_dual)
}

pub(crate) fn solve(problem: &SdpProblem, settings: &SolveSettings) -> Result<Solution, String> {
    if let Some(status) = settings.interruption() {
        return Ok(Solution::empty(problem, Engine::Clarabel, status, None));
    }
    let conic = Conic::new(problem);
    let small = conic.q.len() < 300;
    let options = DefaultSettings {
        verbose: false,
        max_iter: u32::try_from(settings.max_iterations).unwrap_or(u32::MAX),
        tol_gap_abs: settings.tolerance * tolerance::CLARABEL_GAP_SHARE,
        tol_gap_rel: settings.tolerance * tolerance::CLARABEL_GAP_SHARE,
        tol_feas: settings.tolerance,
        presolve_enable: false,
        chordal_decomposition_enable: false,
        direct_solve_method: if conic.q.len() < 40 { "qdldl" } else { "faer" }.into(),
        max_threads: u32::from(small),
        ..DefaultSettings::default()
    };
    let no_quadratic = CscMatrix::zeros((conic.q.len(), conic.q.len()));
    let mut solver = DefaultSolver::new(&no_quadratic, &conic.q, &conic.a, &conic.b, &conic.cones, options)
        .map_err(|error| error.to_string())?;
    let watcher = settings.clone();
    let rows = problem.rows.len();
    let constant = problem.objective.constant;
    solver.set_termination_callback(move |info: &DefaultInfo<f64>| {
        let value = constant - info.cost_primal;
        let bound = constant - info.cost_dual;
        watcher.report(SolveProgress {
            round: 0,
            iteration: info.iterations as usize,
            rows,
            value,
            bound,
            error: error(info),
        });
        watcher.interruption().is_some()
    });
    solver.solve();

    let found = &solver.solution;
    let best = conic.iterate(problem, &found.x, &found.s, &found.z, error(&solver.info));
    let status = match found.status {
        SolverStatus::Solved => SolveStatus::Optimal,
        SolverStatus::AlmostSolved if best.error <= settings.tolerance => SolveStatus::Optimal,
        SolverStatus::AlmostSolved => SolveStatus::Inaccurate,
        SolverStatus::PrimalInfeasible | SolverStatus::AlmostPrimalInfeasible => SolveStatus::Infeasible,
        SolverStatus::DualInfeasible | SolverStatus::AlmostDualInfeasible => SolveStatus::Unbounded,
        SolverStatus::MaxIterations => SolveStatus::IterationLimit,
        SolverStatus::MaxTime | SolverStatus::CallbackTerminated => {
            settings.interruption().unwrap_or(SolveStatus::Cancelled)
        }
        _ if best.error < tolerance::ROUGH_SOLVE => SolveStatus::Inaccurate,
        other => return Err(format!("Clarabel stopped with {other}")),
    };
    let has_previous = status.is_solved() && found.iterations > 0 && settings.history > 0;
    let earlier = has_previous.then(|| conic.previous(problem, &solver)).into_iter().collect();
    let iterations = found.iterations as usize;
    Ok(Solution { status, engine: Engine::Clarabel, best, earlier, iterations, failure: None })
}

/// The bytes that Clarabel takes for each pair of entries of a semidefinite matrix. Each such matrix puts a dense block
/// into the KKT matrix, which is held in several copies and then factored.
pub const BYTES_PER_PAIR: f64 = 96.0;

pub(crate) fn memory_estimate(problem: &SdpProblem) -> u64 {
    let sides = std::iter::once(problem.dimension).chain(problem.lmis.iter().map(|lmi| lmi.size));
    let blocks: f64 = sides.map(|size| (size as f64 * (size as f64 + 1.0) / 2.0).powi(2)).sum();
    let length =
        |side: &Sparse| side.iter().map(|&(k, _)| problem.vectors[k].len()).sum::<usize>().min(problem.dimension);
    let products = problem.rows.iter().flat_map(|row| &row.form.products);
    let entries: f64 = products.map(|product| (length(&product.left) * length(&product.right)) as f64).sum();
    (BYTES_PER_PAIR * blocks + 100.0 * entries) as u64
}

//! The derivative of a proof in each tunable.
//!
//! With the multipliers held fixed, the Lagrangian is a form in the Gram matrix and the scalars, and so is each of its
//! derivatives. At the primal solution these forms give the gradient of the worst case, where it has one. Coefficients
//! carry their own derivatives; those of the vectors come from one backward sweep over the run.

use crate::jet::{Jet, Jets};
use pepcert_fixed::gram::{self, Gram, VectorNode};
use pepcert_pep::Model;
use pepcert_sdp::dense::{Matrix, axpy};
use pepcert_sdp::{Dual, Form, Sparse};

/// The derivative in one tunable. Vectors are dense, in the model's basis.
#[derive(Clone, Default)]
struct Slope {
    constant: f64,
    /// Over the scalars of the `Gram`.
    scalars: Sparse,
    products: Vec<[Vec<f64>; 2]>,
}

struct Sweep<'a> {
    model: &'a Model,
    /// The Lagrangian changes by `sum_v inner(change of v, adjoints[v])`.
    adjoints: Vec<Vec<f64>>,
    slopes: Vec<Slope>,
}

/// One form for each of `count` tunables, over vectors that are added to the model's table.
pub fn slopes(gram: &Gram<Jet>, model: &mut Model, dual: &Dual, count: usize) -> Vec<Form> {
    let dimension = model.basis.dimension;
    let adjoints = vec![vec![0.0; dimension]; gram.vectors.0.len()];
    let mut sweep = Sweep { model, adjoints, slopes: vec![Slope::default(); count] };
    sweep.add(&gram.objective, 1.0);
    gram.per.iter().for_each(|per| sweep.add(per, -model.bound(dual)));
    model.multipliers(dual).into_iter().for_each(|(row, multiplier)| sweep.add(&gram.form(row), multiplier));
    for (spectral, multipliers) in model.spectra.iter().zip(&dual.lmi_multipliers) {
        sweep.add_spectrum(gram, spectral, multipliers);
    }
    sweep.propagate(gram);

    let slopes = sweep.slopes;
    let axes: Vec<usize> = (0..dimension).map(|axis| model.problem.add_vector(vec![(axis, 1.0)])).collect();
    let side = |vector: &[f64]| axes.iter().copied().zip(vector.iter().copied()).filter(|term| term.1 != 0.0).collect();
    let written = |slope: Slope| {
        let mut scalars = slope.scalars;
        // Under `per`, the model multiplies constants by its last scalar.
        let constant = if gram.per.is_some() { 0.0 } else { slope.constant / model.unit };
        if slope.constant != 0.0 {
            scalars.push((gram.scalars.len(), slope.constant));
        }
        let placed =
            |(at, factor): (usize, f64)| model.scalars[at].map(|(place, unit)| (place, factor * unit / model.unit));
        let mut form =
            Form { constant, scalars: scalars.into_iter().filter_map(placed).collect(), products: Vec::new() };
        for [left, right] in fewest(slope.products, dimension) {
            let left: Sparse = side(&left);
            let right: Sparse = side(&right);
            if !left.is_empty() && !right.is_empty() {
                form = form.with_product(model.unit.recip(), left, right);
            }
        }
        form
    };
    slopes.into_iter().map(written).collect()
}

/// The same sum, with no more products than there are axes.
fn fewest(products: Vec<[Vec<f64>; 2]>, dimension: usize) -> Vec<[Vec<f64>; 2]> {
    if products.len() <= dimension {
        return products;
    }
    let along = |axis: usize| {
        let mut unit = vec![0.0; dimension];
        let mut sum = vec![0.0; dimension];
        unit[axis] = 1.0;
        products.iter().for_each(|[left, right]| axpy(&mut sum, left[axis], right));
        [unit, sum]
    };
    (0..dimension).map(along).collect()
}

impl Sweep<'_> {
    fn coordinates(&self, terms: impl IntoIterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut sum = vec![0.0; self.model.basis.dimension];
        for (vector, factor) in terms {
            self.model.basis.vectors[vector].iter().for_each(|&(axis, entry)| sum[axis] += factor * entry);
        }
        sum
    }

    /// Adds `weight * form` to the Lagrangian.
    fn add(&mut self, form: &gram::Form<Jet>, weight: f64) {
        form.constant.slopes.iter().for_each(|&(at, slope)| self.slopes[at].constant += weight * slope);
        for (scalar, factor) in &form.scalars {
            factor.slopes.iter().for_each(|&(at, slope)| self.slopes[at].scalars.push((*scalar, weight * slope)));
        }
        for product in &form.products {
            let sides = [&product.left, &product.right];
            let [left, right] = sides.map(|side| self.coordinates(side.iter().map(|term| (term.0, term.1.value))));
            let times = |vector: &[f64], factor: f64| vector.iter().map(|entry| factor * entry).collect::<Vec<_>>();
            for &(at, slope) in &product.coefficient.slopes {
                self.slopes[at].products.push([left.clone(), times(&right, weight * slope)]);
            }
            self.pull(&product.left, &times(&right, weight * product.coefficient.value));
            self.pull(&product.right, &times(&left, weight * product.coefficient.value));
        }
    }

    /// Adds the matrix inequality of a quadratic function or a linear operator.
    fn add_spectrum(&mut self, gram: &Gram<Jet>, spectral: &pepcert_pep::Spectral, multipliers: &Matrix) {
        let numbers = Jets;
        let factored = |(axis, factor): (usize, &f64)| {
            gram.spectrum(
                &numbers,
                spectral.member,
                &spectral.weights(gram, &numbers, vec![(axis, Jet::constant(*factor))]),
            )
        };
        let forms: Vec<_> = spectral.factors.iter().enumerate().filter_map(factored).collect();
        for (i, j) in (0..forms.len()).flat_map(|i| (0..forms.len()).map(move |j| (i, j))) {
            let mut form = forms[i].clone();
            form.products[0].right.clone_from(&forms[j].products[0].right);
            self.add(&form, self.model.unit * multipliers[(i, j)]);
        }
    }

    /// Passes the adjoint of a combination on to its vectors and its coefficients.
    fn pull(&mut self, terms: &[(usize, Jet)], adjoint: &[f64]) {
        let mut changes = Vec::new();
        for (vector, factor) in terms {
            axpy(&mut self.adjoints[*vector], factor.value, adjoint);
            changes.extend(factor.slopes.iter().map(|&(at, slope)| (at, *vector, slope)));
        }
        changes.sort_by_key(|change| change.0);
        for same in changes.chunk_by(|a, b| a.0 == b.0) {
            let change = self.coordinates(same.iter().map(|&(_, vector, slope)| (vector, slope)));
            self.slopes[same[0].0].products.push([change, adjoint.to_vec()]);
        }
    }

    fn propagate(&mut self, gram: &Gram<Jet>) {
        for (at, node) in gram.vectors.0.iter().enumerate().rev() {
            if let VectorNode::Sum(terms) = node {
                let adjoint = std::mem::take(&mut self.adjoints[at]);
                self.pull(terms, &adjoint);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Task;
    use crate::cases::LinearisedCase;
    use crate::landscape::Landscape;
    use pepcert_sdp::{Engine, solve};

    const SMOOTH: &str = "function f: smooth_strongly_convex(1/10, 2)\npoint xs = minimizer(f)\npoint x[0]";
    const STEPS: &str = "for k = 0 to N-1 {\ntunable h[k] = 1/3 + k/10\nx[k+1] = x[k] - h[k] * grad(f, x[k])\n}";
    const GAP: &str = "measure m: f(x[N]) - f(xs) per norm(x[0] - xs)^2";

    /// Tunables in steps, in recursions, at zero, in a class, in a measure, in a hypothesis and in proximal steps.
    fn methods() -> Vec<String> {
        let momentum = "tunable b = 0\ntunable c = 2\nt[0] = 1\nx[-1] = x[0]\nfor k = 0 to N-1 {
            t[k+1] = sqrt(c + t[k]^2)\nx[k+1] = x[k] - grad(f, x[k]) / (2 * t[k+1]) + b * (x[k] - x[k-1])\n}";
        let class = "tunable L = 2\nfunction f: smooth_convex(L)\npoint xs = minimizer(f)\npoint x[0]";
        let weights =
            "tunable w = 1/3\nmeasure m: w * (f(x[N]) - f(xs)) + w^2 * norm(x[N] - w * xs - (1 - w) * x[0])^2";
        let composite = "function f: smooth_convex(1)\nfunction g: convex\nfunction F = f + g\npoint xs = minimizer(F)
            point x[0]\nfor k = 0 to N-1 {\ntunable h[k] = 1 + k/9
            x[k+1] = prox(g, h[k], x[k] - h[k] * grad(f, x[k]))\n}
            measure m: F(x[N]) - F(xs) per norm(x[0] - xs)^2";
        let operator = "operator T: monotone\npoint xs = zero(T)\npoint x[0]\ntunable s = 2\ntunable r = 5/4
            for k = 0 to N {\ny[k] = resolvent(T, s, x[k])\nx[k+1] = x[k] + r * (y[k] - x[k])\n}
            measure m: norm(x[N] - y[N])^2 / s per norm(x[0] - xs)^2";
        vec![
            [SMOOTH, STEPS, GAP].join("\n"),
            [SMOOTH, momentum, GAP].join("\n"),
            [class, STEPS, GAP].join("\n"),
            [&SMOOTH.replace("smooth_strongly_convex", "quadratic"), STEPS, GAP].join("\n"),
            format!("{SMOOTH}\n{STEPS}\n{weights} per (1 + w) * norm(x[0] - xs)^2"),
            format!("{SMOOTH}\n{STEPS}\n{weights} + w given norm(x[0] - xs)^2 <= 3 + w"),
            format!(
                "{SMOOTH}\n{STEPS}\n{weights} + w/100 per norm(x[0] - xs)^2 + 1/w given norm(x[0] - xs)^2 <= 3 + w"
            ),
            composite.into(),
            operator.into(),
        ]
    }

    #[test]
    fn slopes_at_the_worst_case_are_its_difference_quotients() {
        for text in methods() {
            let program = pepcert_catalogue::load_text("test", &format!("method test\n{text}"), None).unwrap();
            let task = Task { program: &program, measure: &program.measures[0], settings: &Default::default() };
            let landscape = Landscape::new(&task, 3, &Default::default()).unwrap();
            let point = landscape.at(landscape.tunables.defaults.clone()).expect(&text);
            let LinearisedCase { problem, unit, slopes } = &point.linearisation;
            let primal = solve(problem, Engine::Structured, &landscape.solver).unwrap().best.primal;
            let products = problem.inner_products(&primal.gram);
            for (at, slope) in slopes.iter().enumerate() {
                let [above, below] = [1e-3, -1e-3].map(|change| {
                    let mut values = point.values.clone();
                    values[at] += change;
                    landscape.value(&values).unwrap()
                });
                let slope = unit * slope.value(&products, &primal.scalars);
                let quotient = (above - below) / 2e-3;
                assert!((slope - quotient).abs() < 2e-3 * quotient.abs(), "{text}\n{at}: {slope} against {quotient}");
            }
        }
    }
}

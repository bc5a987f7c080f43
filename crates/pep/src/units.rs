//! The basis in which the solver sees the vectors. A good one makes the worst case's Gram matrix of order 1.

use crate::Face;
use crate::face::measured;
use pepcert_algebra::watch;
use pepcert_fixed::gram::{Form, Gram, Member, VectorNode};
use pepcert_method::Property;
use pepcert_numerics::tolerance;
use pepcert_sdp::dense::cholesky;
use pepcert_sdp::{Solution, Sparse};

/// The coordinates of every vector of a problem.
#[derive(Clone, Debug)]
pub struct Basis {
    pub dimension: usize,
    pub vectors: Vec<Sparse>,
}

pub(crate) fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = values.into_iter().filter(|value| value.is_normal()).map(f64::ln).collect();
    (!logarithms.is_empty()).then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}

/// The size of the largest product in a form, if nothing cancels.
pub(crate) fn product_size(form: &Form<f64>, lengths: &[f64]) -> f64 {
    let side = |terms: &Sparse| terms.iter().map(|(at, factor)| factor.abs() * lengths[*at]).fold(0.0, f64::max);
    form.products.iter().map(|at| at.coefficient.abs() * side(&at.left) * side(&at.right)).fold(0.0, f64::max)
}

impl Basis {
    /// From the coordinates of the free vectors.
    pub fn new(gram: &Gram<f64>, dimension: usize, free: impl Fn(usize) -> Sparse) -> Basis {
        let mut vectors = Vec::<Sparse>::new();
        let mut sums = vec![0.0; dimension];
        for (at, node) in gram.vectors.0.iter().enumerate() {
            watch::tick(10 * dimension);
            let VectorNode::Sum(terms) = node else {
                vectors.push(free(at));
                continue;
            };
            for (part, factor) in terms {
                vectors[*part].iter().for_each(|(axis, entry)| sums[*axis] += factor * entry);
            }
            vectors.push(sums.iter_mut().map(std::mem::take).enumerate().filter(|term| term.1 != 0.0).collect());
        }
        Basis { dimension, vectors }
    }

    /// One axis for each free vector that the face leaves, as long as the parameters and the steps suggest.
    pub fn natural(gram: &Gram<f64>, face: &Face) -> Basis {
        let mut axes = gram.vectors.free();
        axes.retain(|&at| face.directions.iter().all(|direction| direction.pivot != at));
        let with = |lengths: &[f64]| {
            let free = |at: usize| axes.binary_search(&at).map_or(Vec::new(), |axis| vec![(axis, lengths[axis])]);
            Basis::new(gram, axes.len(), free)
        };
        // With points of length 1, a vector is as long as the inverse of the step with which it first moves one.
        let plain = with(&vec![1.0; axes.len()]);
        let mut points: Vec<usize> = gram.members.iter().flat_map(|own| &own.samples).map(|at| at.point).collect();
        points.sort_unstable();
        let mut by_step = vec![f64::NAN; axes.len()];
        for &(axis, step) in
            points.iter().rev().flat_map(|&point| &plain.vectors[point]).filter(|at| at.1.abs() > tolerance::TINY)
        {
            by_step[axis] = step.abs().recip();
        }
        let own_axes = |member: &Member<f64>| -> Vec<usize> {
            member.samples.iter().filter_map(|sample| axes.binary_search(&sample.gradient).ok()).collect()
        };
        let slope = |member: &Member<f64>| {
            // The eigenvalues of a symmetric operator may be negative, and then `mu` may be the largest in size.
            let most = member.constant(Property::Steepest).or(member.constant(Property::Lipschitz));
            let steepest = most.map(|most| member.constant(Property::Strong).map_or(*most, |mu| most.max(-mu)));
            let stated = steepest.or(member.constant(Property::Cocoercive).map(|beta| beta.recip()));
            geometric_mean(stated).or(geometric_mean(own_axes(member).into_iter().map(|axis| by_step[axis])))
        };
        let usual = geometric_mean(gram.members.iter().filter_map(slope)).unwrap_or(1.0);
        let mut lengths: Vec<f64> = by_step.iter().map(|&length| if length.is_nan() { 1.0 } else { length }).collect();
        for member in &gram.members {
            let length = slope(member).unwrap_or(usual);
            own_axes(member).into_iter().for_each(|axis| lengths[axis] = length);
        }
        // The constants of the hypotheses, or else the denominator of the measure, set the common factor.
        let sizes = with(&lengths).lengths();
        let factor = |form: &Form<f64>, constant: f64| {
            let values = form.scalars.iter().map(|term| term.1.abs() * usual).fold(0.0, f64::max);
            (constant.abs() / product_size(form, &sizes).max(values)).sqrt()
        };
        let bounded = gram.members.iter().filter_map(|member| {
            member
                .constant(Property::Diameter)
                .copied()
                .or(Some(member.constant(Property::Bounded)? / slope(member).unwrap_or(usual)))
        });
        let common = geometric_mean(gram.per.iter().map(|per| factor(per, 1.0)))
            .or_else(|| geometric_mean(gram.listed.iter().map(|row| factor(&row.form, row.form.constant))))
            .or_else(|| geometric_mean(bounded))
            .or_else(|| geometric_mean(measured(gram).map(|form| factor(form, form.constant))))
            .unwrap_or(1.0);
        lengths.iter_mut().for_each(|length| *length *= common);
        for member in gram.members.iter().filter(|_| gram.per.is_none()) {
            let Some(&bound) = member.constant(Property::Bounded).filter(|bound| **bound > 0.0) else { continue };
            own_axes(member).into_iter().for_each(|axis| lengths[axis] = bound);
        }
        with(&lengths)
    }

    /// The largest coordinate of each vector.
    pub(crate) fn lengths(&self) -> Vec<f64> {
        self.vectors.iter().map(|vector| vector.iter().map(|term| term.1.abs()).fold(0.0, f64::max)).collect()
    }
}

impl Basis {
    /// The basis in which a Gram matrix of a solve, taken well inside the cone, is the identity. A worst case that is
    /// tiny or huge next to the initial condition is of order 1 there.
    pub(crate) fn fitted(&self, gram: &Gram<f64>, solution: &Solution) -> Option<Basis> {
        let inside = solution
            .iterates()
            .find(|iterate| iterate.error > tolerance::ROUGH_SOLVE)
            .or(solution.iterates().last())?;
        let mut matrix = inside.primal.gram.clone();
        (0..self.dimension).for_each(|at| matrix[(at, at)] *= 1.0 + tolerance::FITTED_BASIS_LIFT);
        let factor = cholesky(&matrix).filter(|factor| factor.is_finite() && self.dimension > 0)?;
        let free = |at: usize| -> Sparse {
            let entry = |axis: usize| self.vectors[at].iter().map(|&(old, own)| own * factor[(old, axis)]).sum::<f64>();
            (0..self.dimension).map(|axis| (axis, entry(axis))).filter(|term| term.1 != 0.0).collect()
        };
        Some(Basis::new(gram, self.dimension, free))
    }
}

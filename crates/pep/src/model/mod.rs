//! The semidefinite program of a problem on a face, in good units, and the way back from its solution.

mod constraints;
mod scaled;

use crate::{Basis, Face};
use pepcert_fixed::gram::{Coefficients, Combination, Gram, Row, merged};
use pepcert_sdp::dense::{Matrix, symmetric_eigen};
use pepcert_sdp::{Dual, Primal, SdpProblem};

/// The choices in making a model. The default is the whole problem in its natural basis.
#[derive(Clone, Debug, Default)]
pub struct ModelLayout {
    /// It must leave out the pivots of the face.
    pub basis: Option<Basis>,
    /// Use only these rows.
    pub rows: Option<Vec<Row>>,
    /// Leave out these rows, which are in order.
    pub without: Vec<Row>,
    /// Rows that are taken to be zero: in a case of a `min`, its least part.
    pub equalities: Vec<Row>,
    /// Ask for `per <= 1` instead of `per == 1`, so that the bound is never negative.
    pub per_at_most_one: bool,
    /// A limit on the mean of the diagonal of the Gram matrix. The dual point is then no proof.
    pub most_square: Option<f64>,
    /// Take that mean over these vectors only.
    pub limited: Option<Vec<usize>>,
}

/// A measure `E per D` becomes: maximise `E` subject to `D == 1`. If there are constants, they are all multiplied by
/// one more unknown, `tau >= 0`; the run is then the primal point divided by `tau`.
#[derive(Clone, Debug)]
pub struct Model {
    pub problem: SdpProblem,
    /// The coordinates of all vectors, in the basis of the problem's Gram matrix.
    pub basis: Basis,
    /// The first rows of `problem`: each is this row, divided by this size. `per` and `tau` follow.
    pub rows: Vec<(Row, f64)>,
    /// For each scalar and then for `tau`, its position in `problem` and its unit. `None` stands for zero.
    pub scalars: Vec<Option<(usize, f64)>>,
    /// The objective of `problem` is the measure divided by this.
    pub unit: f64,
    /// One for each matrix inequality.
    pub spectra: Vec<Spectral>,
    /// Whether every row is there as it stands, so that a primal point is a candidate for the worst case.
    pub is_faithful: bool,
}

/// The axes of the matrix inequality of a quadratic function or a linear operator.
#[derive(Clone, Debug)]
pub struct Spectral {
    pub member: usize,
    /// Whether each axis is a sample less the first one, which then has no axis of its own.
    pub is_relative: bool,
    /// The sample of each axis.
    pub samples: Vec<usize>,
    /// The length of each axis.
    pub factors: Vec<f64>,
}

impl Spectral {
    /// The weights on the samples, as `Gram::spectrum` takes them, of a combination of unit axes.
    pub fn weights<A: Coefficients>(
        &self,
        gram: &Gram<A::Scalar>,
        numbers: &A,
        axes: Combination<A::Scalar>,
    ) -> Combination<A::Scalar> {
        let is_balanced = self.is_relative && gram.members[self.member].class.linear;
        let first = axes.iter().filter(|_| is_balanced).map(|term| (0, numbers.negate(&term.1)));
        let own = axes.iter().map(|(axis, weight)| (self.samples[*axis], weight.clone()));
        merged(numbers, first.chain(own).collect())
    }
}

impl Model {
    pub fn new(gram: &Gram<f64>, face: &Face, layout: &ModelLayout) -> Model {
        let basis = layout.basis.clone().unwrap_or_else(|| Basis::natural(gram, face));
        scaled::model(gram, constraints::Constraints::new(gram, face, layout), basis, layout)
    }

    /// Divides the objective of the problem by a further factor.
    pub(crate) fn rescale_objective(&mut self, factor: f64) {
        let objective = &mut self.problem.objective;
        let scalars = objective.scalars.iter_mut().map(|term| &mut term.1);
        let products = objective.products.iter_mut().map(|product| &mut product.coefficient);
        scalars.chain(products).chain([&mut objective.constant]).for_each(|number| *number /= factor);
        self.unit *= factor;
    }

    /// The multipliers that are not zero, for the rows as the problem states them.
    pub fn multipliers(&self, dual: &Dual) -> Vec<(Row, f64)> {
        let used = self.rows.iter().zip(&dual.multipliers).filter(|pair| *pair.1 != 0.0);
        used.map(|(&(row, size), multiplier)| (row, multiplier * self.unit / size)).collect()
    }

    /// The bound on the measure that a dual point gives.
    pub fn bound(&self, dual: &Dual) -> f64 {
        dual.bound * self.unit
    }

    /// The measure at a primal point.
    pub fn value(&self, primal: &Primal) -> f64 {
        primal.value * self.unit
    }

    /// The value of each scalar of the problem, and last that of `tau`, which is 0 if there is none.
    pub fn scalar_values(&self, primal: &Primal) -> Vec<f64> {
        self.scalars.iter().map(|place| place.map_or(0.0, |(at, unit)| primal.scalars[at] * unit)).collect()
    }

    /// Column `j` is vector `j` of the problem at a primal point, on its principal axes, the longest first.
    pub fn vectors(&self, primal: &Primal) -> Option<Matrix> {
        let eigen = symmetric_eigen(&primal.gram)?;
        let size = self.basis.dimension;
        let roots: Vec<f64> = eigen.values.iter().map(|value| value.max(0.0).sqrt()).collect();
        Some(Matrix::from_fn(size, self.basis.vectors.len(), |axis, at| {
            let axis = size - 1 - axis;
            roots[axis] * self.basis.vectors[at].iter().map(|&(i, entry)| entry * eigen.vectors[(i, axis)]).sum::<f64>()
        }))
    }
}

//! Directions in which the vectors of a run can grow without limit at no cost to the objective.
//!
//! Moving every vector by its weight times one common vector is such a direction if, say, the method commutes with
//! translations. Every proof's matrix `S` vanishes along it, so it is taken out before solving, and named in the
//! certificate. A wrong direction can lose a proof, but the checker never lets it make one.

use crate::Floats;
use pepcert_algebra::{Signs, watch};
use pepcert_fixed::gram::{Coefficients, Form, Gram, Listed, Member, Row, Sample};
use pepcert_fixed::unroll::Arithmetic;
use pepcert_numerics::fractions::simple_fraction;
use pepcert_numerics::tolerance;
use std::borrow::Cow;

pub(crate) const NUMBERS: Floats = Floats::COARSE;
/// About the work of writing out one row, for the watch.
pub(crate) const ROW_OPERATIONS: usize = 300;

#[derive(Clone, Debug)]
pub struct NullDirection {
    /// A free vector that has weight 1 here and 0 in the other directions. The model takes it to be zero.
    pub pivot: usize,
    /// For each vector of the problem.
    pub weights: Vec<f64>,
    /// Whether it is a combination of rays that is no ray itself. Some rows then grow along it and others shrink, so a
    /// proof may still use them.
    pub is_mixed: bool,
}

impl NullDirection {
    fn subtract(&mut self, factor: f64, other: &NullDirection) {
        watch::tick(self.weights.len());
        self.weights.iter_mut().zip(&other.weights).for_each(|(own, part)| *own = NUMBERS.add(own, &(-factor * part)));
    }

    /// Subtracts the multiple of another direction that leaves no weight at its pivot.
    fn clear(&mut self, other: &NullDirection) {
        let factor = self.weights[other.pivot];
        if factor != 0.0 {
            self.subtract(factor, other);
            self.is_mixed = true;
        }
    }

    /// Whether the move changes none of the member's rows.
    pub(crate) fn preserves(&self, member: &Member<f64>) -> bool {
        let same = |u: usize, v: usize| NUMBERS.are_equal(&self.weights[u], &self.weights[v]);
        let is_still = || member.samples.iter().all(|sample| self.weights[sample.gradient] == 0.0);
        member.samples.windows(2).all(|at| same(at[0].point, at[1].point) && same(at[0].gradient, at[1].gradient))
            && (can_tilt(member) || is_still())
    }
}

/// Whether the class keeps its members when a constant is added to their gradients.
fn can_tilt(member: &Member<f64>) -> bool {
    !member.class.indicator && member.axioms.iter().all(|axiom| axiom.points == 2)
}

/// The part of a form that grows with the square of a move.
pub(crate) fn curvature(form: &Form<f64>, weights: &[f64]) -> f64 {
    let parts = form
        .products
        .iter()
        .map(|at| at.coefficient * NUMBERS.dot(&at.left, weights) * NUMBERS.dot(&at.right, weights));
    parts.fold(0.0, |sum, part| NUMBERS.add(&sum, &part))
}

/// Each sample of a linear operator, with the inequality between it and the origin.
pub(crate) fn from_origin(gram: &Gram<f64>) -> impl Iterator<Item = (Sample, Form<f64>)> {
    gram.members.iter().enumerate().filter(|(_, own)| own.class.linear).flat_map(move |(member, own)| {
        let with_form =
            move |(at, sample): (usize, &Sample)| Some((*sample, gram.spectrum(&NUMBERS, member, &vec![(at, 1.0)])?));
        own.samples.iter().enumerate().filter_map(with_form)
    })
}

/// Whether a form is of any use to a proof. If the measure is a ratio without constants, and no row has a negative one
/// to pay for it, a row with a positive constant is not: the worst case can be shrunk until that row says nothing.
pub(crate) fn usable(gram: &Gram<f64>) -> impl Fn(&Form<f64>) -> bool + Copy + use<> {
    let is_slack =
        |row: &Listed<f64>| row.form.constant == 0.0 || (row.form.constant > 0.0 && row.signs != Signs::ZERO);
    let can_shrink =
        gram.per.is_some() && measured(gram).all(|form| form.constant == 0.0) && gram.listed.iter().all(is_slack);
    move |form| !(can_shrink && form.constant > 0.0)
}

/// The objective, and what it is divided by.
pub(crate) fn measured<S>(gram: &Gram<S>) -> impl Iterator<Item = &Form<S>> {
    [&gram.objective].into_iter().chain(&gram.per)
}

#[derive(Clone, Debug, Default)]
pub struct Face {
    pub directions: Vec<NullDirection>,
    /// Whether the model may leave out rows and free some inner products. Its primal point is then no worst case.
    pub relaxes: bool,
    /// Whether function values grow along the directions too, so that a row may be usable though its products grow.
    pub moves_values: bool,
}

impl Face {
    /// Only the moves that change no row: translations, and constants passed between the gradients of a sum.
    pub fn invariances(gram: &Gram<f64>) -> Face {
        let mut face = Face::rigid(gram, can_tilt, |_| true);
        let shifts = crate::defect::Shifts::new(gram);
        let forms = || gram.listed.iter().map(|row| &row.form).chain(measured(gram));
        face.directions.retain(|own| forms().all(|form| shifts.defect(&NUMBERS, form, &own.weights).is_empty()));
        face.anchor(gram);
        face
    }

    /// Those, and further directions that no proof can use. This is the face on which to look for a proof.
    pub fn for_proofs(gram: &Gram<f64>) -> Face {
        let is_usable = usable(gram);
        let tilts =
            |member: &Member<f64>| member.axioms.iter().all(|axiom| axiom.points == 2 || !is_usable(&axiom.form));
        let mut face = Face::rigid(gram, tilts, is_usable);
        for free in gram.vectors.free() {
            let unit = NullDirection::unit(gram, free);
            if is_ray(gram, &unit.weights) {
                face.include(unit, gram);
            }
        }
        Face::level(gram).directions.into_iter().for_each(|direction| face.include(direction, gram));
        face.anchor(gram);
        for direction in &mut face.directions {
            direction.is_mixed = direction.is_mixed && !is_ray(gram, &direction.weights);
        }
        Face { relaxes: true, ..face }
    }

    /// The same for the case in which these rows of a `min` are zero, and so cannot grow.
    pub fn for_case(gram: &Gram<f64>, equalities: &[Row]) -> Face {
        let mut gram = Cow::Borrowed(gram);
        for row in equalities {
            if let Row::Listed(at) = *row {
                gram.to_mut().listed[at].signs = Signs::ZERO;
            }
        }
        Face::for_proofs(&gram)
    }

    /// A linear operator maps 0 to 0, which no row between two samples says. So a sample can move only with a slope
    /// that the class allows.
    fn anchor(&mut self, gram: &Gram<f64>) {
        let before = self.directions.len();
        for (sample, form) in from_origin(gram) {
            let slope = |own: &NullDirection| (own.weights[sample.point], own.weights[sample.gradient]);
            let Some(moving) = self.directions.iter().find(|own| slope(own) != (0.0, 0.0)) else { continue };
            let (run, rise) = slope(moving);
            let is_alike = |own: &NullDirection| NUMBERS.are_equal(&(slope(own).0 * rise), &(slope(own).1 * run));
            if curvature(&form, &moving.weights) < 0.0 && self.directions.iter().all(is_alike) {
                self.restrict(&[(if rise == 0.0 { sample.point } else { sample.gradient }, 1.0)]);
            }
        }
        if self.directions.len() < before {
            self.anchor(gram);
        }
    }

    /// Whether the equations for the multipliers may have coefficients that are no simple fractions.
    pub(crate) fn has_irrational_equations(&self, gram: &Gram<f64>) -> bool {
        let is_simple = |weight: f64| {
            weight == 0.0
                || simple_fraction(weight, tolerance::SIMPLE_WEIGHT * weight.abs())
                    .is_some_and(|own| own.denom().bits() < 8)
        };
        let shifts = crate::defect::Shifts::new(gram);
        self.directions.iter().any(|direction| {
            let moving = gram.members.iter().filter(|member| !direction.preserves(member));
            moving.flat_map(|member| &member.samples).any(|sample| {
                let position = shifts.in_points(&NUMBERS, vec![(sample.point, direction.weights[sample.gradient])]);
                !is_simple(direction.weights[sample.point]) || !position.iter().all(|term| is_simple(term.1))
            })
        })
    }

    /// Every direction, the solutions first so that they end up as the origin.
    pub(crate) fn everything(gram: &Gram<f64>) -> Face {
        let mut free = gram.vectors.free();
        free.sort_by_key(|&at| gram.solutions.iter().all(|solution| solution.point != at));
        Face { directions: free.into_iter().map(|at| NullDirection::unit(gram, at)).collect(), ..Face::default() }
    }

    /// The moves that take all points of a member along, and all its gradients, and keep what the measure compares.
    fn rigid(gram: &Gram<f64>, tilts: impl Fn(&Member<f64>) -> bool, counts: impl Fn(&Form<f64>) -> bool) -> Face {
        let mut face = Face::everything(gram);
        for member in &gram.members {
            for pair in member.samples.windows(2) {
                face.restrict(&[(pair[1].gradient, 1.0), (pair[0].gradient, -1.0)]);
            }
            if let Some(first) = member.samples.first().filter(|_| !tilts(member)) {
                face.restrict(&[(first.gradient, 1.0)]);
            }
        }
        for pair in gram.members.iter().flat_map(|member| member.samples.windows(2)) {
            face.restrict(&[(pair[1].point, 1.0), (pair[0].point, -1.0)]);
        }
        let forms = gram.listed.iter().map(|row| &row.form).filter(|form| counts(form)).chain(measured(gram));
        for product in forms.flat_map(|form| &form.products) {
            face.restrict(&product.left);
            face.restrict(&product.right);
        }
        face
    }

    /// Keeps the directions in which a combination has weight zero. Returns whether one was lost.
    pub(crate) fn restrict(&mut self, terms: &[(usize, f64)]) -> bool {
        watch::tick(10 * terms.len() * self.directions.len());
        let values: Vec<f64> = self.directions.iter().map(|own| NUMBERS.dot(terms, &own.weights)).collect();
        let Some(last) = values.iter().rposition(|&value| value != 0.0) else { return false };
        let lost = self.directions.remove(last);
        for (direction, value) in self.directions.iter_mut().zip(&values[..last]).filter(|pair| *pair.1 != 0.0) {
            direction.subtract(value / values[last], &lost);
        }
        true
    }

    /// Adds a direction, unless it is a combination of the others.
    fn include(&mut self, mut new: NullDirection, gram: &Gram<f64>) {
        self.directions.iter().for_each(|old| new.clear(old));
        let Some(pivot) = gram.vectors.free().into_iter().find(|&at| new.weights[at] != 0.0) else { return };
        let weights = new.weights.iter().map(|weight| weight / new.weights[pivot]).collect();
        let new = NullDirection { pivot, weights, ..new };
        self.directions.iter_mut().for_each(|old| old.clear(&new));
        self.directions.push(new);
    }
}

impl NullDirection {
    fn unit(gram: &Gram<f64>, pivot: usize) -> NullDirection {
        watch::tick(10 * gram.vectors.0.len());
        let mut weights: Vec<f64> = Vec::with_capacity(gram.vectors.0.len());
        for (at, node) in gram.vectors.0.iter().enumerate() {
            weights.push(match node {
                pepcert_fixed::gram::VectorNode::Sum(terms) if at > pivot => NUMBERS.dot(terms, &weights),
                _ => f64::from(at == pivot),
            });
        }
        NullDirection { pivot, weights, is_mixed: false }
    }
}

/// Whether the rows survive any multiple of this move, with the function values left as they are.
fn is_ray(gram: &Gram<f64>, weights: &[f64]) -> bool {
    let is_usable = usable(gram);
    let holds = |row: Row| {
        watch::tick(ROW_OPERATIONS);
        let form = gram.form(row);
        let growth = curvature(&form, weights);
        growth == 0.0 || !is_usable(&form) || (growth > 0.0 && gram.signs(row) != Signs::ZERO)
    };
    // A failure mostly shows between a sample that moves and the first one, which is quick to find.
    let quick = gram.members.iter().enumerate().flat_map(|(member, own)| {
        let moved = own.samples.iter().position(|sample| weights[sample.gradient] != 0.0).filter(|&at| at > 0);
        let pairs = moved.into_iter().flat_map(|at| [(at, 0), (0, at)]).filter(|_| !own.axioms.is_empty());
        pairs.map(move |(u, v)| Row::Axiom { member, axiom: 0, u, v })
    });
    measured(gram).all(|form| curvature(form, weights) == 0.0) && quick.chain(crate::all_rows(gram)).all(holds)
}

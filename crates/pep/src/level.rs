//! Moves along which no row has any curvature, though the rows do change.
//!
//! A rigid move takes all gradients of a member along. But while the points stand still, each subgradient of a nonsmooth
//! term can go its own way: the first projection of a method need not pass a constant on as the later ones do.

use crate::Face;
use crate::face::{NUMBERS, curvature, measured, usable};
use pepcert_fixed::gram::{Coefficients, Form, Gram, Listed, Member, Origin, Template};
use pepcert_method::Property;
use pepcert_sdp::Sparse;

/// Whether an axiom multiplies gradients, which are its vectors 1 and 3, by gradients.
fn squares_gradients(axiom: &Template<f64>) -> bool {
    let has_gradient = |side: &Sparse| side.iter().any(|term| term.0 % 2 == 1);
    axiom.form.products.iter().any(|product| has_gradient(&product.left) && has_gradient(&product.right))
}

/// The slope at which the inequality of a Lipschitz operator is an equality.
fn steepest(member: &Member<f64>) -> Option<f64> {
    match member.class.includes.first().filter(|_| member.class.operator && !member.class.linear)? {
        (Property::Lipschitz, _) => member.constant(Property::Lipschitz).copied(),
        (Property::Nonexpansive, _) => Some(1.0),
        _ => None,
    }
}

impl Face {
    /// A space on which the inner products of every row and of the measure vanish, and with them those of any proof.
    pub(crate) fn level(gram: &Gram<f64>) -> Face {
        let (mut face, is_usable) = (Face::everything(gram), usable(gram));
        for member in &gram.members {
            let curved = || member.axioms.iter().filter(|axiom| is_usable(&axiom.form) && squares_gradients(axiom));
            for pair in member.samples.windows(2) {
                let gradients = [(pair[1].gradient, 1.0), (pair[0].gradient, -1.0)];
                let points = |factor: f64| [(pair[1].point, factor), (pair[0].point, -factor)];
                if let Some(slope) = steepest(member) {
                    face.restrict(&[gradients, points(-slope)].concat());
                    continue;
                }
                face.restrict(&points(1.0));
                if curved().next().is_some() {
                    face.restrict(&gradients);
                }
            }
            if let Some(first) = member.samples.first().filter(|_| curved().any(|axiom| axiom.points == 1)) {
                face.restrict(&[(first.gradient, 1.0)]);
            }
        }
        let is_linear = |row: &&Listed<f64>| matches!(row.origin, Origin::Axiom { member, .. } if gram.members[member].class.linear);
        let (linear, listed): (Vec<_>, Vec<_>) = gram.listed.iter().partition(is_linear);
        let listed = listed.into_iter().map(|row| &row.form).filter(|form| is_usable(form));
        let (bounded, others): (Vec<_>, Vec<_>) = listed.partition(|form| form.constant != 0.0);
        gram.per.iter().chain(bounded).chain(others).chain(measured(gram)).for_each(|form| face.flatten(form));
        // `inner(A(u), v) == inner(u, A.adjoint(v))` pairs a move of A(u) with a move of v. Both are sums of moves that
        // the operator allows, so every proof is singular along both, and they stay if each is level by itself.
        let curves = |row: &&Listed<f64>| face.directions.iter().any(|own| curvature(&row.form, &own.weights) != 0.0);
        if linear.iter().any(curves) {
            linear.iter().for_each(|row| face.flatten(&row.form));
        }
        face
    }

    /// Keeps the directions that the form's products pair to zero with all the others.
    fn flatten(&mut self, form: &Form<f64>) {
        let pairing = |weights: &[f64]| {
            let mut terms = Sparse::new();
            for product in &form.products {
                for (moved, other) in [(&product.left, &product.right), (&product.right, &product.left)] {
                    let factor = product.coefficient * NUMBERS.dot(moved, weights);
                    terms.extend(other.iter().filter(|_| factor != 0.0).map(|&(at, part)| (at, factor * part)));
                }
            }
            terms
        };
        let pairings: Vec<Sparse> = self.directions.iter().map(|direction| pairing(&direction.weights)).collect();
        for terms in pairings.iter().filter(|terms| !terms.is_empty()) {
            self.restrict(terms);
        }
    }
}

//! The inequalities of a problem, made on demand.

use super::{Coefficients, Combination, Form, Gram, Member, Origin, Product, Template, merged};
use pepcert_algebra::Signs;

/// One inequality or equality.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Row {
    /// A position in `Gram::listed`.
    Listed(usize),
    /// One of a member's axioms at two of its samples; an axiom about one point has `u == v`.
    Axiom { member: usize, axiom: usize, u: usize, v: usize },
}

impl<S> Member<S> {
    /// Whether an axiom at two samples is a row of the problem.
    /// An axiom with no function values, or an equality, says the same of `(v, u)` as of `(u, v)`.
    pub fn has_row(&self, axiom: &Template<S>, u: usize, v: usize) -> bool {
        if axiom.points == 1 {
            u == v
        } else if axiom.form.scalars.is_empty() || axiom.signs == Signs::ZERO {
            u > v && self.samples[u].in_domain && self.samples[v].in_domain
        } else {
            u != v
        }
    }
}

impl<S: Clone> Gram<S> {
    /// The signs of the row's form: nonnegative, positive or zero.
    pub fn signs(&self, row: Row) -> Signs {
        match row {
            Row::Listed(at) => self.listed[at].signs,
            Row::Axiom { member, axiom, .. } => self.members[member].axioms[axiom].signs,
        }
    }

    pub fn form(&self, row: Row) -> Form<S> {
        let (member, template, u, v) = match row {
            Row::Listed(at) => return self.listed[at].form.clone(),
            Row::Axiom { member, axiom, u, v } => {
                (&self.members[member], &self.members[member].axioms[axiom].form, u, v)
            }
        };
        let (u, v) = (member.samples[u], member.samples[v]);
        let (vectors, values) = ([u.point, u.gradient, v.point, v.gradient], [u.value, v.value]);
        let mut form = template.clone();
        form.scalars = form.scalars.into_iter().filter_map(|(slot, factor)| Some((values[slot]?, factor))).collect();
        let terms = form.products.iter_mut().flat_map(|product| product.left.iter_mut().chain(&mut product.right));
        terms.for_each(|term| term.0 = vectors[term.0]);
        form
    }

    /// The rows of the parts of a scalar that is a `min`; none for any other scalar.
    pub fn parts(&self, least: usize) -> impl Iterator<Item = Row> {
        let is_part =
            move |&at: &usize| matches!(self.listed[at].origin, Origin::Least { scalar, .. } if scalar == least);
        (0..self.listed.len()).filter(is_part).map(Row::Listed)
    }

    /// The two factors of `inner(H d - mu d, L d - H d) >= 0`. For a quadratic function `H` is the Hessian, and
    /// `d = sum(weight * (sample - first sample))`. For a linear operator `H`, `d = sum(weight * sample)`, and `mu` is
    /// `-L` if the class has none. `None` for any other class.
    pub fn spectrum<A: Coefficients<Scalar = S>>(
        &self,
        numbers: &A,
        member: usize,
        weights: &Combination<S>,
    ) -> Option<Form<S>> {
        let member = self.members.get(member)?;
        let spectrum = member.class.spectrum?;
        let side = |point: &S, gradient: i64| {
            let mut terms = Vec::new();
            for (at, weight) in weights {
                let first = (!member.class.linear).then(|| (member.samples[0], numbers.negate(weight)));
                for (sample, weight) in [(member.samples[*at], weight.clone())].into_iter().chain(first) {
                    terms.push((sample.point, numbers.mul(&weight, point)));
                    terms.push((sample.gradient, numbers.mul(&weight, &numbers.integer(gradient))));
                }
            }
            merged(numbers, terms)
        };
        let most = &member.parameters[spectrum.most];
        let left = side(&spectrum.least.map_or(most.clone(), |least| numbers.negate(&member.parameters[least])), 1);
        let right = side(most, -1);
        let products = vec![Product { coefficient: numbers.integer(1), left, right }];
        Some(Form { products, ..Form::constant(numbers.integer(0)) })
    }
}

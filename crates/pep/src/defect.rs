//! What a row adds to `S d`, for a direction `d` of a face. The multipliers must make these add up to zero.

use pepcert_fixed::gram::{Coefficients, Combination, Form, Gram, Sample, VectorNode, merged};
use std::collections::{BTreeMap, HashMap};

pub(crate) struct Shifts<'a, S> {
    gram: &'a Gram<S>,
    /// The sample that each scalar is the value of.
    samples: Vec<Option<Sample>>,
    /// For the subgradient that a proximal step adds, the point that it leads to.
    proximal: HashMap<usize, usize>,
}

impl<'a, S: Clone> Shifts<'a, S> {
    pub fn new(gram: &'a Gram<S>) -> Self {
        let mut samples = vec![None; gram.scalars.len()];
        let mut proximal = HashMap::new();
        for sample in gram.members.iter().flat_map(|member| &member.samples) {
            sample.value.into_iter().for_each(|value| samples[value] = Some(*sample));
            if let (VectorNode::Sum(terms), VectorNode::Free) =
                (&gram.vectors.0[sample.point], &gram.vectors.0[sample.gradient])
                && terms.last().is_some_and(|last| last.0 == sample.gradient)
            {
                proximal.insert(sample.gradient, sample.point);
            }
        }
        Shifts { gram, samples, proximal }
    }

    /// The vector `v` by whose inner product with `t` a form changes, to first order, when each vector moves by its
    /// weight times `t`, and each value as if the function were tilted. Tilting costs nothing, since the values
    /// cancel in a proof, and it makes `v` zero for most rows.
    pub fn defect<A: Coefficients<Scalar = S>>(&self, numbers: &A, form: &Form<S>, weights: &[S]) -> Combination<S> {
        let mut terms = Vec::new();
        for product in &form.products {
            for (moved, other) in [(&product.left, &product.right), (&product.right, &product.left)] {
                let factor = numbers.mul(&product.coefficient, &numbers.dot(moved, weights));
                if !numbers.is_zero(&factor) {
                    terms.extend(other.iter().map(|(at, part)| (*at, numbers.mul(&factor, part))));
                }
            }
        }
        let values = form.scalars.iter().filter_map(|(at, factor)| Some((self.samples[*at]?, factor)));
        terms.extend(values.map(|(sample, factor)| (sample.point, numbers.mul(factor, &weights[sample.gradient]))));

        self.in_points(numbers, terms)
    }

    /// The same vector in the basis of the free vectors, with each proximal point in place of its subgradient. There
    /// the coefficients of a defect are mostly 1 and -1, even if those of the method are irrational.
    pub fn in_points<A: Coefficients<Scalar = S>>(&self, numbers: &A, terms: Combination<S>) -> Combination<S> {
        let mut rest: BTreeMap<usize, S> = merged(numbers, terms).into_iter().collect();
        let mut done = Vec::new();
        while let Some((at, factor)) = rest.pop_last() {
            let (factor, parts) = match (&self.gram.vectors.0[at], self.proximal.get(&at)) {
                _ if numbers.is_zero(&factor) => continue,
                (VectorNode::Sum(parts), _)
                    if parts.last().is_none_or(|last| self.proximal.get(&last.0) != Some(&at)) =>
                {
                    (factor, &parts[..])
                }
                // subgradient = (point - the rest of the point) / its coefficient
                (_, Some(&point))
                    if let VectorNode::Sum(parts) = &self.gram.vectors.0[point]
                        && let Some((last, others)) = parts.split_last()
                        && let Some(inverse) = numbers.inverse(&last.1) =>
                {
                    let factor = numbers.mul(&factor, &inverse);
                    done.push((point, factor.clone()));
                    (numbers.negate(&factor), others)
                }
                _ => {
                    done.push((at, factor));
                    continue;
                }
            };
            for (part, coefficient) in parts {
                let term = numbers.mul(&factor, coefficient);
                rest.entry(*part).and_modify(|sum| *sum = numbers.add(sum, &term)).or_insert(term);
            }
        }
        merged(numbers, done)
    }
}

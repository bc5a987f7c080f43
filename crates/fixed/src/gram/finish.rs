//! Turns a finished run into a problem: the measure, the domains, the names, and what the classes say.

use super::listing::{list_axioms, split_into_blocks};
use super::record::Recorder;
use super::stated::{list_assumptions, list_facts};
use super::template::template;
use super::{Coefficients, Form, Gram, Listed, Origin, Product, Sample, StationaryPoint};
use super::{MemberQuery, ScalarName, VectorName};
use crate::unroll::{Arithmetic, Domain, Unrolled};
use pepcert_algebra::{Signs, budget};
use pepcert_method::{Axiom, Error, Measure, Reach, Result};
use std::collections::BTreeSet;

pub(super) fn finish<A: Coefficients>(mut run: Unrolled<Recorder<A>>, measure: &Measure) -> Result<Gram<A::Scalar>> {
    run.domain.gram.objective = run.quantity(&measure.objective)?;
    run.domain.gram.per = measure.per.as_ref().map(|per| run.quantity(per)).transpose()?;
    for (at, condition) in measure.given.iter().enumerate() {
        let (slack, signs) = condition.slack();
        let slack = run.value(&slack)?;
        budget::keep(run.bytes(&slack));
        run.domain
            .suppose(Origin::Given(at), slack, signs)
            .map_err(|error| Error { span: condition.span(), ..error })?;
    }
    list_assumptions(&mut run)?;
    list_facts(&mut run)?;
    for member in 0..run.domain.gram.members.len() {
        add_axioms(&mut run, member)?;
    }
    split_into_blocks(&mut run)?;
    let mentioned = run.domain.settle_domains();
    run.domain.give_names();
    list_axioms(&mut run)?;
    let mut recorder = run.domain;
    recorder.list_minima(&mentioned);
    for solution in recorder.gram.solutions.clone() {
        recorder.list_global_minimum(&solution);
    }
    recorder.settle_indicators();
    Ok(recorder.gram)
}

fn add_axioms<A: Coefficients>(run: &mut Unrolled<Recorder<A>>, at: usize) -> Result<()> {
    let (member, numbers) = (run.domain.gram.members[at].clone(), run.domain.numbers);
    let is_template = |axiom: &&Axiom| axiom.characteristic && axiom.reach == Reach::Relative;
    let all = run.program.axioms(member.id);
    let mut axioms: Vec<&Axiom> = all.iter().filter(is_template).collect();
    // With mu = L the gradient is affine with slope L, and the inequality of smooth convex functions gives the values.
    if let (Some(least), Some(most)) = (member.class.least_curvature, member.class.most_curvature)
        && let slope = &member.parameters[most]
        && numbers.are_equal(&member.parameters[least], slope)
    {
        axioms = member.class.at_equal_curvatures.map(|position| &all[position]).into_iter().collect();
        for pair in member.samples.windows(2) {
            let gradients = [(pair[1].gradient, numbers.integer(1)), (pair[0].gradient, numbers.integer(-1))];
            let points = [(pair[1].point, numbers.negate(slope)), (pair[0].point, slope.clone())];
            let span = run.program.oracles[member.id].span;
            run.domain.equate([gradients, points].concat()).map_err(|error| Error { span, ..error })?;
        }
    }
    let templates = axioms.into_iter().map(|axiom| template(run, at, axiom)).collect::<Result<Vec<_>>>()?;
    run.domain.gram.members[at].axioms.splice(..0, templates);
    Ok(())
}

impl<A: Coefficients> Recorder<'_, A> {
    /// The scalars in these forms, and in the parts of their minima.
    fn scalars_in<'f>(&'f self, forms: impl Iterator<Item = &'f Form<A::Scalar>>) -> BTreeSet<usize> {
        let own = |form: &'f Form<A::Scalar>| form.scalars.iter().map(|term| term.0);
        let mut scalars: BTreeSet<usize> = forms.flat_map(own).collect();
        for (scalar, parts) in self.minima.iter().rev() {
            if scalars.contains(scalar) {
                scalars.extend(parts.iter().flat_map(own));
            }
        }
        scalars
    }

    /// A value in a hypothesis or in `per` is finite.
    pub(super) fn finite_values(&self) -> BTreeSet<usize> {
        self.scalars_in(self.gram.listed.iter().map(|row| &row.form).chain(&self.gram.per))
    }

    /// A value that nothing mentions says nothing. Returns those mentioned.
    fn settle_domains(&mut self) -> BTreeSet<usize> {
        let finite = self.finite_values();
        let mentioned = &finite | &self.scalars_in([&self.gram.objective].into_iter());
        for member in &mut self.gram.members {
            member.samples.retain_mut(|sample| {
                sample.in_domain |= sample.value.is_some_and(|value| finite.contains(&value));
                sample.in_domain || sample.value.is_some_and(|value| mentioned.contains(&value))
            });
        }
        mentioned
    }

    fn give_names(&mut self) {
        let gram = &mut self.gram;
        gram.names = vec![None; gram.vectors.0.len()];
        for (at, (_, vector)) in gram.points.iter().enumerate() {
            gram.names[*vector].get_or_insert(VectorName::Element(at));
        }
        let samples = gram.members.iter().flat_map(|member| &member.samples);
        let of_rows = gram.listed.iter().flat_map(|row| row.origin.points()).copied();
        let points = samples.map(|sample| sample.point).chain(of_rows);
        let unnamed: BTreeSet<usize> = points.filter(|&at| gram.names[at].is_none()).collect();
        for (count, point) in unnamed.into_iter().enumerate() {
            gram.names[point] = Some(VectorName::Point(count));
        }
        for (member, own) in gram.members.iter().enumerate() {
            for sample in &own.samples {
                let question = MemberQuery { member, point: sample.point };
                gram.names[sample.gradient].get_or_insert(VectorName::Gradient(question));
                if let Some(value) = sample.value {
                    gram.scalars[value] = Some(ScalarName::Value(question));
                }
            }
        }
        let unused: Vec<usize> = gram.vectors.free().into_iter().filter(|&at| gram.names[at].is_none()).collect();
        for (count, vector) in unused.into_iter().enumerate() {
            gram.names[vector] = Some(VectorName::Unused(count));
        }
    }

    fn list(&mut self, origin: Origin, form: Form<A::Scalar>) {
        budget::keep(300 + form.bytes(self.numbers));
        self.gram.listed.push(Listed { form, signs: Signs::NONNEGATIVE, origin });
    }

    fn list_minima(&mut self, mentioned: &BTreeSet<usize>) {
        let minima = std::mem::take(&mut self.minima).into_iter().filter(|least| mentioned.contains(&least.0));
        for (count, (scalar, parts)) in minima.enumerate() {
            self.gram.scalars[scalar] = Some(ScalarName::Least(count));
            for (at, part) in parts.into_iter().enumerate() {
                let terms = vec![(self.integer(1), part), (self.integer(-1), self.scalar_form(scalar))];
                let form = self.total(self.integer(0), terms);
                self.list(Origin::Least { scalar, part: at }, form);
            }
        }
    }

    /// `F(u) >= F(xs)` wherever all terms are known. If `F` is L-smooth, the same at `u - grad(F, u)/L` gives
    /// `F(u) - norm(grad(F, u))^2/(2 L) >= F(xs)`.
    fn list_global_minimum(&mut self, solution: &StationaryPoint) {
        if !self.gram.is_nonconvex(solution) {
            return;
        }
        let members: Vec<_> = solution.members.iter().map(|&at| self.gram.members[at].clone()).collect();
        let samples = |point: usize| -> Option<Vec<Sample>> {
            budget::charge(members.iter().map(|member| member.samples.len()).sum());
            members.iter().map(|member| member.samples.iter().find(|sample| sample.point == point).copied()).collect()
        };
        let twice = members.iter().try_fold(self.integer(0), |sum, member| {
            let slope = &member.parameters[member.class.most_curvature?];
            Some(self.add(&sum, &self.add(slope, slope)))
        });
        let descent = twice.and_then(|twice| self.inverse(&self.negate(&twice)));
        for point in members[0].samples.iter().map(|sample| sample.point).filter(|&point| point != solution.point) {
            let (Some(here), Some(there)) = (samples(point), samples(solution.point)) else { continue };
            let mut form = Form::constant(self.integer(0));
            for (samples, sign) in [(&here, 1), (&there, -1)] {
                form.scalars.extend(samples.iter().filter_map(|sample| Some((sample.value?, self.integer(sign)))));
            }
            let left: Vec<_> = here.iter().map(|sample| (sample.gradient, self.integer(1))).collect();
            form.products.extend(descent.clone().map(|coefficient| Product { coefficient, right: left.clone(), left }));
            self.list(Origin::Minimum { solution: solution.point, point }, form);
        }
    }

    /// An indicator is zero in its domain. Elsewhere its value stays an unknown that only convexity bounds from above.
    fn settle_indicators(&mut self) {
        let (mut zero, mut unknown) = (BTreeSet::new(), Vec::new());
        for member in self.gram.members.iter_mut().filter(|member| member.class.indicator) {
            for sample in &mut member.samples {
                if sample.in_domain { zero.extend(sample.value.take()) } else { unknown.extend(sample.value) }
            }
        }
        for value in unknown {
            self.list(Origin::Nonnegative(value), self.scalar_form(value));
        }
        let Gram { listed, objective, per, .. } = &mut self.gram;
        for form in listed.iter_mut().map(|row| &mut row.form).chain([objective]).chain(per) {
            form.scalars.retain(|term| !zero.contains(&term.0));
        }
    }
}

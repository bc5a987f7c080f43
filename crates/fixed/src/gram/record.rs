//! The domain that answers each question of a method with new unknowns.

use super::linear::Images;
use super::{
    Coefficients, Combination, Form, Gram, Listed, Member, Origin, Product, Sample, StationaryPoint, VectorNode,
};
use super::{Repeats, Vectors, merged};
use crate::delegate_arithmetic;
use crate::unroll::{Arithmetic, Domain, Element, Value};
use pepcert_algebra::{Signs, budget};
use pepcert_method::{Claim, Class, Error, OracleId, Program, Span};
use std::collections::{HashMap, HashSet};

/// What is asked at a point.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Asked {
    Sample(usize),
    Proximal(Vec<OracleId>),
}

/// A question, and the last free vector in its point.
type QuestionKey = (Asked, Option<usize>);

pub struct Recorder<'a, A: Coefficients> {
    program: &'a Program,
    pub(super) numbers: &'a A,
    pub(super) gram: Gram<A::Scalar>,
    /// Each `min`: its scalar and its parts.
    pub(super) minima: Vec<(usize, Vec<Form<A::Scalar>>)>,
    /// The sample of a member at a point.
    samples: HashMap<(usize, usize), usize>,
    /// Points with their answers.
    asked: HashMap<QuestionKey, Vec<(usize, usize)>>,
    /// The step that led to each proximal point.
    steps: HashMap<usize, A::Scalar>,
    /// The members and points whose subgradient a proximal step has supplied.
    supplied: HashSet<(usize, usize)>,
    /// Answers that were reused, so that each stands for several points of the method.
    reused: HashSet<usize>,
    pub(super) images: Images<A::Scalar>,
    repeats: Repeats,
    /// Present while a statement about all points is taken at some. The method does not ask for its answers, so this
    /// tells whether one of them need not exist.
    pub(super) lacks_answer: Option<bool>,
}

impl<'a, A: Coefficients> Recorder<'a, A> {
    pub(super) fn new(program: &'a Program, numbers: &'a A, repeats: Repeats) -> Self {
        let gram = Gram {
            vectors: Vectors(Vec::new()),
            names: Vec::new(),
            scalars: Vec::new(),
            members: Vec::new(),
            listed: Vec::new(),
            objective: Form::constant(numbers.integer(0)),
            per: None,
            solutions: Vec::new(),
            points: Vec::new(),
            coefficients: Vec::new(),
            choices: Vec::new(),
            repeats: Repeats::Relaxed,
        };
        let (samples, asked, steps, supplied, reused) = Default::default();
        Recorder {
            program,
            numbers,
            gram,
            minima: Vec::new(),
            samples,
            asked,
            steps,
            supplied,
            reused,
            images: Images::new(),
            repeats,
            lacks_answer: None,
        }
    }

    pub(super) fn member(&self, id: OracleId) -> Result<usize, String> {
        let found = self.gram.members.iter().position(|member| member.id == id);
        found.ok_or_else(|| format!("`{}` is used before it is declared", self.program.oracles[id].name))
    }

    fn new_scalar(&mut self) -> usize {
        self.gram.scalars.push(None);
        self.gram.scalars.len() - 1
    }

    pub(super) fn scalar_form(&self, scalar: usize) -> Form<A::Scalar> {
        Form { scalars: vec![(scalar, self.integer(1))], ..Form::constant(self.integer(0)) }
    }

    fn key(&self, question: Asked, point: usize) -> QuestionKey {
        (question, self.gram.vectors.reduced(self.numbers, vec![(point, self.integer(1))]).last().map(|term| term.0))
    }

    /// The answers to a question at points that are shown to have the position of this one.
    fn answers(&self, question: Asked, point: usize) -> impl Iterator<Item = usize> {
        let is_here = move |other: usize| {
            let difference = vec![(point, self.integer(1)), (other, self.integer(-1))];
            self.gram.vectors.reduced(self.numbers, difference).is_empty()
        };
        let asked = self.asked.get(&self.key(question, point)).into_iter().flatten();
        asked.filter(move |asked| is_here(asked.0)).map(|asked| asked.1)
    }

    fn add_sample(&mut self, member: usize, point: usize, gradient: usize, in_domain: bool) -> usize {
        let (class, at) = (self.gram.members[member].class, self.gram.members[member].samples.len());
        budget::keep(500);
        let value = (!class.operator).then(|| self.new_scalar());
        let in_domain = in_domain || class.full_domain;
        self.gram.members[member].samples.push(Sample { point, gradient, value, in_domain });
        self.samples.insert((member, point), at);
        if class.linear {
            self.note_image(member, point, gradient);
        }
        self.asked.entry(self.key(Asked::Sample(member), point)).or_default().push((point, at));
        at
    }

    /// A value depends on the position alone; a gradient does so only in a single-valued class.
    ///
    /// Where only a value is asked, the sample still gets a subgradient. A convex function that is finite at finitely
    /// many points can be replaced by its lower hull over them, which has one at each and keeps those already known.
    fn sample(&mut self, id: OracleId, point: usize, needs_gradient: bool) -> Result<Sample, String> {
        let member = self.member(id)?;
        let by_position = !needs_gradient || self.gram.members[member].class.single_valued;
        let known = self.samples.get(&(member, point)).copied();
        let known = known.or_else(|| self.answers(Asked::Sample(member), point).next().filter(|_| by_position));
        let at = known.unwrap_or_else(|| {
            let gradient = self.gram.vectors.push(VectorNode::Free);
            self.add_sample(member, point, gradient, false)
        });
        let sample = &mut self.gram.members[member].samples[at];
        sample.in_domain |= needs_gradient;
        Ok(*sample)
    }

    /// Whether the class, the method or a step has promised a subgradient at the position of this point.
    fn has_gradient(&self, member: usize, point: usize) -> bool {
        let own = &self.gram.members[member];
        let mut here =
            self.samples.get(&(member, point)).copied().into_iter().chain(self.answers(Asked::Sample(member), point));
        own.class.full_domain || here.any(|at| own.samples[at].in_domain)
    }

    /// Ends the evaluation, so that nothing stands for the answer and nothing remembers one.
    fn no_answer(&mut self) -> Result<usize, String> {
        self.lacks_answer = Some(true);
        Err("this answer need not exist".into())
    }

    /// Gives an earlier answer where a relaxed problem would make a new one.
    fn share(&mut self, earlier: usize) -> usize {
        self.gram.repeats = Repeats::Shared;
        self.gram.choices.push(earlier);
        earlier
    }

    /// Takes a vector to be zero, by solving for the last free vector in it.
    pub(super) fn equate(&mut self, terms: Combination<A::Scalar>) -> Result<(), Error> {
        let mut rest = self.gram.vectors.reduced(self.numbers, terms);
        let Some((free, coefficient)) = rest.pop() else { return Ok(()) };
        let factor = self
            .inverse(&self.negate(&coefficient))
            .ok_or_else(|| Error::undecided(Span::NONE, "a coefficient is too close to zero to tell"))?;
        let terms = rest.iter().map(|(at, part)| (*at, self.mul(&factor, part)));
        self.gram.vectors.0[free] = VectorNode::Sum(terms.inspect(|term| budget::keep(self.bytes(&term.1))).collect());
        Ok(())
    }

    /// The hypothesis that `slack` has these signs.
    pub(super) fn suppose(&mut self, origin: Origin, slack: Value<Self>, signs: Signs) -> Result<(), Error> {
        let form = match slack {
            Value::Vector(vector) if signs == Signs::ZERO => return self.equate(vec![(vector, self.integer(1))]),
            Value::Scalar(slack) if self.signs(&slack).implies(signs) => return Ok(()),
            Value::Scalar(slack) if self.signs(&slack).implies(signs.complement()) => {
                self.gram.listed.push(Listed {
                    form: Form::constant(self.integer(-1)),
                    signs: Signs::NONNEGATIVE,
                    origin,
                });
                return Ok(());
            }
            Value::Scalar(_) => return Err(Error::undecided(Span::NONE, "the two sides are too close to compare")),
            Value::Quantity(form) if signs != Signs::NONZERO => form,
            _ => return Err(Error::new(Span::NONE, "a worst case cannot use `!=` between values; write `<` or `>`")),
        };
        // norm(v)^2 <= 0 says that v is zero.
        if let [Product { coefficient, left, right }] = &form.products[..]
            && let ([(u, _)], [(v, _)]) = (&left[..], &right[..])
            && (u == v && form.scalars.is_empty() && self.numbers.is_zero(&form.constant))
            && let own = self.signs(coefficient)
            && (own.implies(Signs::NONZERO) && own & signs == Signs::NONE && signs != Signs::POSITIVE)
        {
            return self.equate(left.clone());
        }
        self.gram.listed.push(Listed { form, signs, origin });
        Ok(())
    }
}

impl<A: Coefficients> Arithmetic for Recorder<'_, A> {
    delegate_arithmetic!(numbers: A);
}

impl<A: Coefficients> Domain for Recorder<'_, A> {
    type Vector = usize;
    /// Each side of a product is one vector, with the coefficient 1.
    type Quantity = Form<A::Scalar>;

    fn quantity_bytes(&self, form: &Self::Quantity) -> usize {
        form.bytes(self.numbers)
    }

    fn assigned(&mut self, element: &Element, value: &Value<Self>) {
        match value {
            Value::Vector(vector) => self.gram.points.push((element.clone(), *vector)),
            Value::Scalar(scalar) => self.gram.coefficients.push((element.clone(), scalar.clone())),
            Value::Quantity(_) => {}
        }
    }

    fn declare(&mut self, id: OracleId, class: &'static Class, parameters: &[A::Scalar]) -> Result<(), String> {
        let (name, parameters) = (self.program.oracles[id].name.clone(), parameters.to_vec());
        self.gram.members.push(Member { id, name, class, parameters, samples: Vec::new(), axioms: Vec::new() });
        Ok(())
    }

    fn free_point(&mut self, _: &Element) -> Result<usize, String> {
        Ok(self.gram.vectors.push(VectorNode::Free))
    }

    fn solution(&mut self, _: &Element, ids: &[OracleId], minimizer: bool) -> Result<usize, String> {
        let members = ids.iter().map(|&id| self.member(id)).collect::<Result<Vec<_>, _>>()?;
        let point = self.gram.vectors.push(VectorNode::Free);
        let mut gradients: Vec<_> = members.iter().skip(1).map(|_| self.gram.vectors.push(VectorNode::Free)).collect();
        let last = gradients.iter().map(|&gradient| (self.integer(-1), gradient)).collect();
        gradients.push(self.combine(last));
        for (&member, gradient) in members.iter().zip(gradients) {
            self.add_sample(member, point, gradient, true);
        }
        self.gram.solutions.push(StationaryPoint { point, members, minimizer });
        Ok(point)
    }

    fn assume(&mut self, label: &Element, part: usize, slack: Value<Self>, signs: Signs) -> Result<(), Error> {
        self.suppose(Origin::Assumption { label: label.clone(), part, points: Vec::new() }, slack, signs)
    }

    /// Its rows are listed once all points of the run are known.
    fn assume_for_all(&mut self, _: &Claim) -> Result<(), String> {
        Ok(())
    }

    fn combine(&mut self, terms: Vec<(A::Scalar, usize)>) -> usize {
        let terms = merged(self.numbers, terms.into_iter().map(|(factor, vector)| (vector, factor)).collect());
        self.gram.vectors.push(VectorNode::Sum(terms))
    }

    /// The points that a reused answer stands for may have different subgradients.
    fn gradient(&mut self, id: OracleId, point: &usize) -> Result<usize, String> {
        let (key, is_reused) = ((self.member(id)?, *point), self.reused.contains(point));
        if self.lacks_answer.is_some() && !self.has_gradient(key.0, *point) {
            return self.no_answer();
        }
        if let Some(image) = self.image(key.0, *point) {
            self.reused.extend(is_reused.then_some(image));
            return Ok(image);
        }
        let is_choice = !self.gram.members[key.0].class.single_valued && !self.supplied.contains(&key);
        let is_new = is_reused && is_choice && self.samples.contains_key(&key);
        let at = if is_new { self.combine(vec![(self.integer(1), *point)]) } else { *point };
        let sample = self.sample(id, at, true)?;
        self.reused.extend((is_reused || sample.point != at).then_some(sample.gradient));
        if !self.program.is_single_valued(id) {
            self.gram.choices.push(sample.gradient);
        }
        Ok(sample.gradient)
    }

    fn proximal(&mut self, ids: &[OracleId], step: &A::Scalar, from: &usize) -> Result<usize, String> {
        let members = ids.iter().map(|&id| self.member(id)).collect::<Result<Vec<_>, _>>()?;
        let classes = || members.iter().map(|&member| self.gram.members[member].class);
        if let Some(class) = classes().find(|class| !class.proximal) {
            return Err(format!("a member of the class `{}` need not have a proximal point", class.name));
        }
        if self.lacks_answer.is_some() && !self.program.is_qualified(ids) {
            return self.no_answer();
        }
        let is_unique = !self.program.splits_freely(ids);
        let question = Asked::Proximal(ids.to_vec());
        let is_repeated = |point: &usize| is_unique && self.numbers.are_equal(&self.steps[point], step);
        let repeated = self.answers(question.clone(), *from).find(is_repeated);
        if let Some(point) = repeated {
            self.reused.insert(point);
            return Ok(point);
        }
        let gradients: Vec<_> = members.iter().map(|_| self.gram.vectors.push(VectorNode::Free)).collect();
        let terms = gradients.iter().map(|&gradient| (self.negate(step), gradient));
        let point = self.combine(terms.chain([(self.integer(1), *from)]).collect());
        budget::keep(500 + self.bytes(step));
        for (member, gradient) in members.into_iter().zip(gradients) {
            self.supplied.insert((member, point));
            self.add_sample(member, point, gradient, true);
        }
        self.asked.entry(self.key(question, *from)).or_default().push((*from, point));
        self.steps.insert(point, step.clone());
        if !is_unique {
            self.gram.choices.push(point);
        }
        Ok(point)
    }

    fn follows_questions(&self) -> bool {
        self.repeats == Repeats::Shared
    }

    /// To take one question for two only relaxes the problem.
    fn are_one_number(&self, a: &A::Scalar, b: &A::Scalar) -> Option<bool> {
        Some(self.numbers.are_equal(a, b))
    }

    fn gradient_again(&mut self, id: OracleId, point: &usize, earlier: &usize) -> Result<usize, String> {
        let key = (self.member(id)?, *point);
        let has_own_sample = self.samples.contains_key(&key) && !self.reused.contains(point);
        let is_known = self.supplied.contains(&key) || has_own_sample;
        if is_known && self.gram.members[key.0].samples[self.samples[&key]].gradient == *earlier {
            return self.gradient(id, point);
        }
        Ok(self.share(*earlier))
    }

    fn proximal_again(&mut self, _: &[OracleId], _: &A::Scalar, _: &usize, earlier: &usize) -> Result<usize, String> {
        Ok(self.share(*earlier))
    }

    fn value(&mut self, member: OracleId, point: &usize) -> Result<Self::Quantity, String> {
        let scalar = self.sample(member, *point, false)?.value.ok_or("an operator has no function values")?;
        Ok(self.scalar_form(scalar))
    }

    fn inner(&mut self, u: &usize, v: &usize) -> Self::Quantity {
        let [left, right] = [u, v].map(|vector| vec![(*vector, self.integer(1))]);
        Form {
            products: vec![Product { coefficient: self.integer(1), left, right }],
            ..Form::constant(self.integer(0))
        }
    }

    fn total(&mut self, constant: A::Scalar, terms: Vec<(A::Scalar, Self::Quantity)>) -> Self::Quantity {
        let (mut sum, mut memory) = (Form::constant(constant), Vec::new());
        for (factor, form) in terms.into_iter().filter(|term| !self.numbers.is_zero(&term.0)) {
            let times = |value: &A::Scalar| self.mul(&factor, value);
            memory.push(budget::Reservation::new(
                form.bytes(self.numbers) + self.bytes(&factor) * (form.scalars.len() + form.products.len()),
            ));
            sum.constant = self.add(&sum.constant, &times(&form.constant));
            sum.scalars.extend(form.scalars.iter().map(|(at, coefficient)| (*at, times(coefficient))));
            let products = form.products.into_iter();
            sum.products
                .extend(products.map(|product| Product { coefficient: times(&product.coefficient), ..product }));
        }
        Form { scalars: merged(self.numbers, sum.scalars), ..sum }
    }

    fn least(&mut self, mut parts: Vec<Self::Quantity>) -> Result<Self::Quantity, String> {
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let scalar = self.new_scalar();
        self.minima.push((scalar, parts));
        Ok(self.scalar_form(scalar))
    }
}

//! Tells a domain which of its questions to set-valued members have been asked before.

use super::{Domain, Element, Unrolled};
use pepcert_algebra::budget;
use pepcert_method::identity::{Identities, Identity, Interpretation, identify, is_looked_through};
use pepcert_method::{Core, Error, Expr, Kind, OracleId, Program, Result};
use std::collections::HashMap;
use std::ops::RangeInclusive;

pub(super) struct Questions<D: Domain> {
    /// False if the domain does not care, or if no member has a choice.
    is_followed: bool,
    identities: Identities<D::Scalar>,
    of_elements: HashMap<Element, Identity>,
    /// By the `id` of a variable that stands for a point.
    of_variables: HashMap<u64, Identity>,
    subgradients: HashMap<(OracleId, Identity), D::Vector>,
    proximal_points: HashMap<Identity, D::Vector>,
}

impl<D: Domain> Questions<D> {
    pub fn new(program: &Program, domain: &D) -> Self {
        let has_choice = |id: OracleId| program.class(id).is_some_and(|class| !class.single_valued);
        Questions {
            is_followed: domain.follows_questions() && (0..program.oracles.len()).any(has_choice),
            identities: Identities::default(),
            of_elements: HashMap::new(),
            of_variables: HashMap::new(),
            subgradients: HashMap::new(),
            proximal_points: HashMap::new(),
        }
    }

    /// The variable is about to stand for another point.
    pub fn forget_variable(&mut self, id: u64) {
        self.of_variables.remove(&id);
    }
}

impl<D: Domain> Interpretation for Unrolled<'_, D> {
    type Number = D::Scalar;
    type Error = Error;

    fn method(&self) -> &Core {
        self.program
    }
    fn identities(&self) -> &Identities<D::Scalar> {
        &self.questions.identities
    }
    fn identities_mut(&mut self) -> &mut Identities<D::Scalar> {
        &mut self.questions.identities
    }
    fn number(&mut self, scalar: &Expr) -> Result<D::Scalar> {
        self.scalar(scalar).inspect(|number| budget::keep(self.domain.bytes(number)))
    }
    fn are_equal(&self, a: &D::Scalar, b: &D::Scalar) -> Result<Option<bool>> {
        Ok(self.domain.are_one_number(a, b))
    }
    fn identity_of_name(&mut self, name: &Expr) -> Result<Identity> {
        if let Kind::Var(var) = &name.kind {
            let Questions { identities, of_variables, .. } = &mut self.questions;
            return Ok(*of_variables.entry(var.id).or_insert_with(|| identities.fresh()));
        }
        let element = self.locate(name)?;
        let Questions { identities, of_elements, .. } = &mut self.questions;
        Ok(*of_elements.entry(element).or_insert_with(|| identities.fresh()))
    }
    fn indices(&mut self, sum: &Expr) -> Result<Option<RangeInclusive<i64>>> {
        Ok(Some(self.index(&sum.operands[0])?..=self.index(&sum.operands[1])?))
    }
}

impl<D: Domain> Unrolled<'_, D> {
    pub(super) fn note_definition(&mut self, element: &Element, definition: &Expr) -> Result<()> {
        if self.questions.is_followed && is_looked_through(definition) {
            let identity = identify(self, definition)?;
            self.questions.of_elements.insert(element.clone(), identity);
        }
        Ok(())
    }

    fn decided_identity(&mut self, point: &Expr) -> Result<Identity> {
        match identify(self, point)? {
            Identity::UNDECIDED => {
                Err(Error::undecided(point.span, "this point is too close to an earlier one to tell if they are one"))
            }
            identity => Ok(identity),
        }
    }

    /// `written` is the whole question, and `point` the value of its argument.
    pub(super) fn ask_gradient(&mut self, member: OracleId, written: &Expr, point: &D::Vector) -> Result<D::Vector> {
        let located = |message: String| Error::new(written.span, message);
        if !self.questions.is_followed || self.program.is_single_valued(member) {
            return self.domain.gradient(member, point).map_err(located);
        }
        let question = (member, self.decided_identity(&written.operands[0])?);
        if let Some(earlier) = self.questions.subgradients.get(&question) {
            return self.domain.gradient_again(member, point, earlier).map_err(located);
        }
        let answer = self.domain.gradient(member, point).map_err(located)?;
        self.questions.subgradients.insert(question, answer.clone());
        Ok(answer)
    }

    /// `written` is the whole proximal step. It has a choice only in how it splits a subgradient between its terms.
    pub(super) fn ask_proximal(
        &mut self,
        members: &[OracleId],
        written: &Expr,
        step: &D::Scalar,
        start: &D::Vector,
    ) -> Result<D::Vector> {
        let located = |message: String| Error::new(written.span, message);
        if !self.questions.is_followed || !self.program.splits_freely(members) {
            return self.domain.proximal(members, step, start).map_err(located);
        }
        let question = self.decided_identity(written)?;
        if let Some(earlier) = self.questions.proximal_points.get(&question) {
            return self.domain.proximal_again(members, step, start, earlier).map_err(located);
        }
        let point = self.domain.proximal(members, step, start).map_err(located)?;
        self.questions.proximal_points.insert(question, point.clone());
        Ok(point)
    }
}

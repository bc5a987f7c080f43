//! Which terms are one point, and the one answer of each set-valued member there.

use super::Evaluator;
use crate::refusal::Result;
use crate::{Refusal, Value, number};
use pepcert_algebra::Ratio;
use pepcert_core::identity::{Identities, Identity, Interpretation, identify, is_looked_through};
use pepcert_core::{Core, Expr, Key, Kind, OracleId};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

/// Of the definitions that are looked through, one inside the other.
const MAX_DEPTH: usize = 1_000;

/// Points with one identity are one for all values of the variables. Others may be one too, which no rule relies on.
#[derive(Clone, Default)]
pub(super) struct Points {
    identities: Identities<Ratio>,
    of_terms: BTreeMap<Key, Identity>,
    /// A fold as a whole point is a combination of one part, and that part has an identity of its own.
    of_parts: BTreeMap<Key, Identity>,
    pub answers: BTreeMap<(OracleId, Identity), Rc<Value>>,
    depth: usize,
}

impl Points {
    pub fn count(&self) -> usize {
        self.identities.count() + self.of_terms.len()
    }
}

impl Evaluator<'_> {
    pub(super) fn identity(&mut self, point: &Expr) -> Result<Identity> {
        let key = self.key(point);
        if let Some(identity) = self.points.of_terms.get(&key) {
            return Ok(*identity);
        }
        let identity = identify(self, point)?;
        self.points.of_terms.insert(key, identity);
        Ok(identity)
    }

    /// The one subgradient of `member` at this point. If it is a new unknown, it stands for `question`.
    pub(super) fn chosen(&mut self, member: OracleId, point: &Expr, question: &Expr) -> Result<Value> {
        let point = self.identity(point)?;
        if let Some(answer) = self.points.answers.get(&(member, point)) {
            return Ok(Value::clone(answer));
        }
        let answer = self.fresh(question)?;
        self.points.answers.insert((member, point), Rc::new(answer.clone()));
        Ok(answer)
    }
}

impl Interpretation for Evaluator<'_> {
    type Number = Ratio;
    type Error = Refusal;

    fn method(&self) -> &Core {
        self.kernel.method()
    }
    fn identities(&self) -> &Identities<Ratio> {
        &self.points.identities
    }
    fn identities_mut(&mut self) -> &mut Identities<Ratio> {
        &mut self.points.identities
    }
    fn number(&mut self, scalar: &Expr) -> Result<Ratio> {
        self.scalar(scalar)
    }
    fn are_equal(&self, a: &Ratio, b: &Ratio) -> Result<Option<bool>> {
        Ok(Some(number(a.clone()).equals(&self.ring, &number(b.clone()))?))
    }
    fn indices(&mut self, _: &Expr) -> Result<Option<RangeInclusive<i64>>> {
        Ok(None)
    }

    fn identity_of_name(&mut self, name: &Expr) -> Result<Identity> {
        let key = self.key(name);
        if matches!(name.kind, Kind::Fold(..)) {
            let Points { of_parts, identities, .. } = &mut self.points;
            return Ok(*of_parts.entry(key).or_insert_with(|| identities.fresh()));
        } else if let Some(identity) = self.points.of_terms.get(&key) {
            return Ok(*identity);
        }
        let identity = match self.unfolded(&key).filter(|meaning| is_looked_through(meaning)).cloned() {
            Some(meaning) if self.points.depth + meaning.depth <= MAX_DEPTH => {
                self.points.depth += meaning.depth;
                let identity = identify(self, &meaning);
                self.points.depth -= meaning.depth;
                identity?
            }
            _ => self.points.identities.fresh(),
        };
        self.points.of_terms.insert(key, identity);
        Ok(identity)
    }
}

//! Which expressions of a derivation are shown to be one point.

use super::context::Context;
use super::evaluate::{MAX_DEPTH, number};
use super::fault::{Fault, Result};
use pepcert_algebra::Ratio;
use pepcert_method::identity::{Identities, Identity, Reading, identify, is_looked_through};
use pepcert_method::{Core, Expr, Kind};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// Points with one identity are one for all values of the variables. Others may be one too, which no rule relies on.
#[derive(Clone, Default)]
pub(super) struct Points {
    identities: Identities<Ratio>,
    by_key: BTreeMap<String, Identity>,
    first_spellings: BTreeMap<Identity, Expr>,
}

impl Points {
    pub fn count(&self) -> usize {
        self.identities.count()
    }
}

impl Context<'_> {
    /// The same point, as it was written when a subgradient there was first asked for.
    pub(super) fn first_spelling(&mut self, point: &Expr) -> Result<Expr> {
        let key = self.key(point);
        let identity = match self.points.by_key.get(&key) {
            Some(identity) => *identity,
            None => identify(self, point)?,
        };
        self.points.by_key.insert(key, identity);
        Ok(self.points.first_spellings.entry(identity).or_insert_with(|| point.clone()).clone())
    }
}

impl Reading for Context<'_> {
    type Number = Ratio;
    type Error = Fault;

    fn method(&self) -> &Core {
        self.program()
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
        // A sum as a whole point is a combination of one part, and that part has an identity of its own.
        let is_element = matches!(name.kind, Kind::Element(_));
        let key = if matches!(name.kind, Kind::Fold(..)) { format!("part {}", self.key(name)) } else { self.key(name) };
        if let Some(identity) = self.points.by_key.get(&key) {
            return Ok(*identity);
        }
        let identity = match self.unfolded.get(&key).filter(|meaning| is_element && is_looked_through(meaning)) {
            Some(meaning) if self.depth + meaning.depth <= MAX_DEPTH => {
                let meaning = meaning.clone();
                self.depth += meaning.depth;
                let identity = identify(self, &meaning);
                self.depth -= meaning.depth;
                identity?
            }
            _ => self.points.identities.fresh(),
        };
        self.points.by_key.insert(key, identity);
        Ok(identity)
    }
}

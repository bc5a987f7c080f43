//! The verified theorems of a method that is run, and the corollaries that have been asked for.

use pepcert_method::{Expr, Key, Program};
use pepcert_prove::corollary::{Corollary, Request, Theorems};
use pepcert_run::{AcceptedBound, BoundQuestion};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// A theorem, and the keys of the objective and of its unit.
type Asked = (usize, Key, Option<Key>);

fn key(BoundQuestion { theorem, measure }: &BoundQuestion) -> Asked {
    (*theorem, measure.objective.key(), measure.per.as_ref().map(Expr::key))
}

#[derive(Clone)]
pub(super) struct Proofs {
    pub theorems: Theorems,
    /// A corollary holds for every N, so the runs for several N share it.
    derived: RefCell<BTreeMap<Asked, Vec<Corollary>>>,
}

impl Proofs {
    pub fn new(program: &Program) -> Proofs {
        Proofs { theorems: Theorems::prove(program), derived: RefCell::default() }
    }

    /// For each question, the corollaries that the checker accepts.
    pub fn answers(&self, questions: &[BoundQuestion]) -> Vec<Vec<AcceptedBound>> {
        let mut derived = self.derived.borrow_mut();
        let new: Vec<&BoundQuestion> = questions.iter().filter(|own| !derived.contains_key(&key(own))).collect();
        let request =
            |own: &&BoundQuestion| Request { theorem: own.theorem, index: None, measure: own.measure.clone() };
        let corollaries = self.theorems.corollaries(&new.iter().map(request).collect::<Vec<_>>());
        derived.extend(new.iter().map(|own| key(own)).zip(corollaries));
        let answer = |own: &Corollary| AcceptedBound { conditions: own.conditions.clone(), factor: own.factor.clone() };
        questions.iter().map(|own| derived[&key(own)].iter().map(answer).collect()).collect()
    }
}

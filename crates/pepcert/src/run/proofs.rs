//! The verified theorems of a method that is run, and the corollaries that have been asked for.

use pepcert_method::Program;
use pepcert_prove::corollary::{Corollary, Request, Theorems};
use pepcert_run::{Answer, Question};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// A theorem, and the keys of the objective and of its unit.
type Key = (usize, Vec<String>);

#[derive(Clone)]
pub(super) struct Proofs {
    pub theorems: Theorems,
    /// A corollary holds for every N, so the runs for several N share it.
    derived: RefCell<BTreeMap<Key, Vec<Corollary>>>,
}

impl Proofs {
    pub fn new(program: &Program) -> Proofs {
        Proofs { theorems: Theorems::prove(program), derived: RefCell::default() }
    }

    fn key(&self, Question { theorem, measure }: &Question) -> Key {
        let numbers = [&measure.objective].into_iter().chain(&measure.per);
        (*theorem, numbers.map(|number| self.theorems.program().key(number)).collect())
    }

    /// For each question, the corollaries that the checker accepts.
    pub fn answers(&self, questions: &[Question]) -> Vec<Vec<Answer>> {
        let mut derived = self.derived.borrow_mut();
        let new: Vec<&Question> = questions.iter().filter(|own| !derived.contains_key(&self.key(own))).collect();
        let request = |own: &&Question| Request { theorem: own.theorem, index: None, measure: own.measure.clone() };
        let corollaries = self.theorems.corollaries(&new.iter().map(request).collect::<Vec<_>>());
        derived.extend(new.iter().map(|own| self.key(own)).zip(corollaries));
        let answer = |own: &Corollary| Answer { conditions: own.conditions.clone(), factor: own.factor.clone() };
        questions.iter().map(|own| derived[&self.key(own)].iter().map(answer).collect()).collect()
    }
}

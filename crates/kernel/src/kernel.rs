//! A method, and the claims about it that have been accepted so far.

use crate::obligations::{self, Keys, distinct};
use crate::refusal::{Result, ensure};
use crate::typing::TypingScope;
use crate::{Case, Cover, Goal, Layout, Obligation, Refusal, Trace, horizon, is_covered, outer_premises};
use pepcert_algebra::budget;
use pepcert_core::{Claim, ClaimKind, Condition, Core, Family, FamilyName, Type};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The hypotheses and claims that a proof calls on directly, by their positions.
type Used = BTreeSet<usize>;

/// A claim that holds for every N, of a method that has a meaning wherever the claim applies.
/// [`Kernel::theorem`] is the only way to get one.
#[derive(Clone, Debug)]
pub struct Theorem {
    method: Arc<Core>,
    position: usize,
    hypotheses: Vec<usize>,
}

impl Theorem {
    pub fn method(&self) -> &Core {
        &self.method
    }

    /// Its position among the method's claims.
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn claim(&self) -> &Claim {
        &self.method.claims[self.position]
    }

    /// The positions of the ranges and the assumptions that it rests on.
    pub fn hypotheses(&self) -> &[usize] {
        &self.hypotheses
    }
}

pub struct Kernel {
    method: Arc<Core>,
    families: BTreeMap<usize, Family>,
    layout: Layout,
    /// An error here means that the method is beyond the rules, and nothing is accepted.
    method_obligations: Result<Vec<Obligation>>,
    /// The claims under whose conditions the definitions are in order; `None` stands for no condition.
    in_order: BTreeSet<Option<usize>>,
    accepted: BTreeMap<usize, Used>,
    /// By the claim that it is shown under, and by its key.
    discharged: BTreeMap<(Option<usize>, usize), Used>,
    keys: Keys,
    /// Its address marks the obligations that this kernel gives out.
    seal: Arc<()>,
}

impl Kernel {
    /// The method is what the theorems are about, so it comes from trusted code, as does each lemma for `state`.
    pub fn new(method: Core) -> Kernel {
        let keys = Keys::default();
        let (layout, method_obligations) = match Layout::new(&method) {
            Ok(layout) => {
                let obligations = obligations::of_method(&method, &layout, &keys);
                (layout, obligations)
            }
            Err(refusal) => (Layout::default(), Err(refusal)),
        };
        Kernel {
            families: method.families.values().map(|family| (family.name.id, family.clone())).collect(),
            method: Arc::new(method),
            layout,
            method_obligations,
            in_order: BTreeSet::new(),
            accepted: BTreeMap::new(),
            discharged: BTreeMap::new(),
            keys,
            seal: Arc::new(()),
        }
    }

    /// Adds a lemma, which still has to be accepted, and returns its position.
    pub fn state(&mut self, lemma: Claim) -> Result<usize> {
        ensure(!lemma.kind.is_hypothesis(), Refusal::Misapplied)?;
        let claims = &mut Arc::make_mut(&mut self.method).claims;
        claims.push(lemma);
        Ok(claims.len() - 1)
    }

    /// Takes a cover for each of [`Layout::questions`], under the conditions of a claim or under none.
    pub fn order(&mut self, under: Option<usize>, covers: &[Cover]) -> Result<()> {
        self.method_obligations.as_ref().map_err(Refusal::clone)?;
        ensure(under.is_none_or(|claim| claim < self.method.claims.len()), Refusal::Misapplied)?;
        let mut covers = covers.iter();
        self.layout.questions(&self.premises(under), &mut |question| {
            let is_shown = covers.next().is_some_and(|cover| is_covered(&question.region, &question.parts, cover));
            ensure(is_shown, Refusal::NotInOrder)
        })?;
        self.in_order.insert(under);
        Ok(())
    }

    pub fn accept(&mut self, claim: usize, trace: &Trace) -> Result<&Used> {
        let kind = self.method.claims.get(claim).map(|claim| claim.kind);
        let is_provable = matches!(kind, Some(ClaimKind::Lemma | ClaimKind::Theorem));
        ensure(is_provable && !self.is_accepted(claim), Refusal::Misapplied)?;
        ensure(self.is_in_order(Some(claim)), Refusal::NotInOrder)?;
        let mut used = Used::new();
        if let Trace::Induction { position, direction, base, step } = trace {
            let [at_base, at_step] = Goal::induction(&self.method, claim, *position, *direction)?;
            self.check(&at_base, base, &mut used)?;
            self.check(&at_step, step, &mut used)?;
        } else {
            self.check(&Goal::of_claim(&self.method, claim), trace, &mut used)?;
        }
        Ok(self.accepted.entry(claim).or_insert(used))
    }

    /// Discharges one of [`Kernel::obligations`].
    pub fn discharge(&mut self, obligation: &Obligation, trace: &Trace) -> Result<&Used> {
        let Obligation { goal, under, key, seal, .. } = obligation;
        // Anyone can make another kernel, of any method, whose goals have the same keys and mean something else.
        let is_own = seal.ptr_eq(&Arc::downgrade(&self.seal));
        ensure(is_own && !self.discharged.contains_key(&(*under, *key)), Refusal::Misapplied)?;
        ensure(self.is_in_order(*under), Refusal::NotInOrder)?;
        let mut used = Used::new();
        self.check(goal, trace, &mut used)?;
        Ok(self.discharged.entry((*under, *key)).or_insert(used))
    }

    pub fn theorem(&self, claim: usize) -> Result<Theorem> {
        ensure(self.is_accepted(claim), Refusal::NotAccepted(claim))?;
        if let Some(open) = self.obligations(Some(claim))?.into_iter().next() {
            return Err(Refusal::OpenObligation(Box::new(open)));
        }
        Ok(Theorem { method: self.method.clone(), position: claim, hypotheses: self.hypotheses(claim) })
    }

    /// Whether a trace shows a goal of the caller's own. That makes no theorem.
    pub fn shows(&self, goal: &Goal, trace: &Trace) -> bool {
        self.check(goal, trace, &mut Used::new()).is_ok()
    }

    fn check(&self, goal: &Goal, trace: &Trace, used: &mut Used) -> Result<()> {
        match trace {
            Trace::Induction { .. } => Err(Refusal::Misapplied),
            Trace::Cases { condition, holds, fails } => {
                TypingScope::new(self, &goal.variables).condition(condition)?;
                ensure(condition.left.ty != Type::Vector, Refusal::Misapplied)?;
                let [if_holds, if_fails] = goal.cases(condition);
                self.check(&if_holds, holds, used)?;
                self.check(&if_fails, fails, used)
            }
            Trace::Direct { steps, end } => {
                let mut case = Case::new(self, goal);
                steps.iter().try_for_each(|step| case.apply(step))?;
                case.ends_at(end)?;
                used.extend(case.used);
                Ok(())
            }
        }
    }

    /// Those not yet discharged: of the method or, under a claim's conditions, of the method and of that statement.
    pub fn obligations(&self, under: Option<usize>) -> Result<Vec<Obligation>> {
        let is_open = |under: Option<usize>, obligation: &Obligation| {
            budget::charge(500);
            !self.discharged.contains_key(&(under, obligation.key))
        };
        let of_method = self.method_obligations.as_ref().map_err(Refusal::clone)?;
        let mut open: Vec<_> = of_method.iter().filter(|own| is_open(None, own)).cloned().collect();
        if let Some(claim) = under {
            let premises = outer_premises(self.method.claims.get(claim).ok_or(Refusal::Misapplied)?);
            open.iter_mut().for_each(|own| own.goal = own.goal.assuming(&premises));
            open.extend(obligations::of_statement(&self.method, claim, &self.keys)?);
            open.retain(|own| is_open(under, own));
        }
        for own in &mut open {
            own.under = under;
            own.seal = Arc::downgrade(&self.seal);
        }
        Ok(distinct(open))
    }

    /// The hypotheses that the proofs of a claim and of its obligations call on, so far.
    pub fn hypotheses(&self, claim: usize) -> Vec<usize> {
        let shown_for_it = self.discharged.iter().filter(|((under, _), _)| under.is_none_or(|under| under == claim));
        self.hypotheses_of(shown_for_it.flat_map(|(_, used)| used.iter().copied()).chain([claim]))
    }

    /// The hypotheses among these claims, and among all that their proofs call on.
    pub fn hypotheses_of(&self, claims: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut pending: Vec<usize> = claims.into_iter().collect();
        let mut reached = BTreeSet::new();
        while let Some(next) = pending.pop() {
            budget::charge(50);
            if reached.insert(next) {
                pending.extend(self.accepted.get(&next).into_iter().flatten());
            }
        }
        reached.into_iter().filter(|&at| self.method.claims[at].kind.is_hypothesis()).collect()
    }

    /// What is known of N and the parameters wherever a claim applies, or with none wherever the method is defined.
    pub fn premises(&self, under: Option<usize>) -> Vec<Condition> {
        let own = under.map_or(Vec::new(), |claim| outer_premises(&self.method.claims[claim]));
        [horizon(&self.method), own].concat()
    }

    pub fn is_in_order(&self, under: Option<usize>) -> bool {
        self.in_order.contains(&None) || self.in_order.contains(&under)
    }

    pub fn is_accepted(&self, claim: usize) -> bool {
        self.accepted.contains_key(&claim)
    }

    pub fn method(&self) -> &Core {
        &self.method
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub(crate) fn family(&self, name: &FamilyName) -> Option<&Family> {
        self.families.get(&name.id)
    }
}

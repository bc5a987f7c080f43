//! A method, and the claims about it that have been accepted so far.

use super::context::Context;
use super::fault::{Fault, Result, invalid};
use super::goal::{horizon, outer_premises};
use super::layout::{Layout, no_place};
use super::stored::{self, ClaimProof, ObligationProof};
use super::trials::Trials;
use super::{Goal, Obligation, Proof, Step, obligations};
use crate::describe::{headline, meaning, one_line};
use crate::{Rejection, Statement, Verdict, Verified, limits, reliance};
use pepcert_algebra::budget::{self, Budget};
use pepcert_method::{Claim, ClaimKind, Condition, Error, Program, Sources, Span, Type};
use std::collections::{BTreeMap, BTreeSet};

/// The hypotheses and claims that a proof calls on directly.
type Used = BTreeSet<usize>;

pub struct Theory {
    program: Program,
    layout: Layout,
    /// Whether the definitions are in order for every N.
    in_order: Result<()>,
    method_obligations: Result<Vec<Obligation>>,
    trials: Trials,
    /// The hypotheses that are not evidently false.
    plausible: BTreeSet<usize>,
    accepted: BTreeMap<usize, Used>,
    /// By the claim that it is shown under, and by the key of its goal.
    discharged: BTreeMap<(Option<usize>, String), Used>,
}

impl Theory {
    pub fn new(sources: &Sources) -> std::result::Result<Theory, Error> {
        let program = pepcert_script::compile(sources)?;
        let (layout, in_order, method_obligations) = budget::limited(Budget::SHARE, || match Layout::new(&program) {
            Ok(layout) => {
                let results = (layout.check(&program, &horizon(&program)), obligations::of_method(&program, &layout));
                (layout, results.0, results.1)
            }
            Err(fault) => (Layout::default(), Err(fault.clone()), Err(fault)),
        })
        .map_err(Error::past)?;
        let trials = limits::within(Budget::SHARE, || Ok(Trials::new(&program, &layout)))?;
        let (plausible, accepted, discharged) = Default::default();
        Ok(Theory { program, layout, in_order, method_obligations, trials, plausible, accepted, discharged })
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub fn is_accepted(&self, claim: usize) -> bool {
        self.accepted.contains_key(&claim)
    }

    /// States a lemma that is not in the file. It still has to be accepted.
    pub fn add_lemma(&mut self, text: &str) -> Result<usize> {
        Ok(self.program.add_claim(text)?)
    }

    fn premises(&self, claim: Option<usize>) -> Vec<Condition> {
        [horizon(&self.program), claim.map_or(Vec::new(), |claim| outer_premises(&self.program.claims[claim]))].concat()
    }

    /// The method runs with its defaults, at a small N where the claim applies. For a claim, moreover, no range is found
    /// empty and no step impossible at another such N.
    pub fn check_defaults(&self, claim: Option<usize>) -> std::result::Result<(), Error> {
        let region = self.layout.region(&self.program, &self.premises(claim));
        let Some(claim) = claim else { return self.trials.run(&self.program, &region, Span::NONE) };
        self.trials.run(&self.program, &region, self.program.claims[claim].span)?;
        self.trials.probe(&self.program, &self.layout, &region)
    }

    /// The definitions are in order wherever the claim applies, or for every N.
    pub fn check_order(&self, claim: Option<usize>) -> Result<()> {
        self.method_obligations.as_ref().map_err(Fault::clone)?;
        self.in_order.clone().or_else(|_| self.layout.check(&self.program, &self.premises(claim)))
    }

    /// Returns the hypotheses and claims that the proof calls on directly.
    pub fn accept(&mut self, claim: usize, proof: &Proof) -> Result<Used> {
        let stated = &self.program.claims[claim];
        if !matches!(stated.kind, ClaimKind::Lemma | ClaimKind::Theorem) || self.is_accepted(claim) {
            return invalid(stated.span, format!("`{}` is not a claim that waits for a proof", stated.name));
        }
        self.check_defaults(Some(claim))?;
        self.check_order(Some(claim))?;
        self.check_conditions(claim)?;
        let mut used = Used::new();
        let whole = Goal::of_claim(&self.program, claim);
        let possible = match proof {
            &Proof::Induction { position, direction, ref base, ref step } => {
                if position >= stated.ranges.len() {
                    return invalid(stated.span, "the claim has no such index");
                }
                let [at_base, at_step] = Goal::induction(&self.program, claim, position, direction)?;
                // The step has the premises of the claim at the next index, and then one more.
                let premises = at_step.premises[..whole.premises.len()].to_vec();
                let shifted = Goal { premises, hypothesis: None, ..at_step.clone() };
                let in_base = self.check(&at_base, base, Some((&whole, stated.span)), &mut used)?;
                in_base | self.check(&at_step, step, Some((&shifted, stated.span)), &mut used)?
            }
            _ => self.check(&whole, proof, Some((&whole, stated.span)), &mut used)?,
        };
        if !possible {
            return invalid(stated.span, "the conditions of this claim can never hold");
        }
        for &position in &used {
            if self.program.claims[position].kind == ClaimKind::Assumption && !self.plausible.contains(&position) {
                self.check_hypothesis(position)?;
                self.plausible.insert(position);
            }
        }
        self.accepted.insert(claim, used.clone());
        Ok(used)
    }

    /// Returns whether some case ends without a contradiction. For a claim, `whole` has its goal and its place.
    fn check(&self, goal: &Goal, proof: &Proof, whole: Option<(&Goal, Span)>, used: &mut Used) -> Result<bool> {
        match proof {
            Proof::Induction { .. } => no_place("an induction stands only at the root of a claim's proof"),
            Proof::Cases { condition, holds, fails } => {
                if condition.left.ty == Type::Vector {
                    return no_place("a case compares numbers");
                }
                let [if_holds, if_fails] = goal.cases(condition);
                Ok(self.check(&if_holds, holds, whole, used)? | self.check(&if_fails, fails, whole, used)?)
            }
            Proof::Direct(derivation) => {
                let mut context = Context::new(self, goal, derivation)?;
                derivation.steps.iter().try_for_each(|step| context.apply(step))?;
                if !context.contradictory && context.concluded < goal.conclusions.len() {
                    return no_place("the steps end before the conclusion");
                }
                let refutes = derivation.steps.iter().any(|step| matches!(step, Step::Refute { .. }));
                if let Some((whole, span)) = whole.filter(|_| context.contradictory || refutes) {
                    self.check_contradiction(whole, goal, derivation, span)?;
                }
                used.extend(context.used);
                Ok(!context.contradictory)
            }
        }
    }

    /// Those not yet discharged: of the method or, under a claim's conditions, of the method and of that statement.
    pub fn obligations(&self, under: Option<usize>) -> Result<Vec<Obligation>> {
        let is_open = |under: Option<usize>, o: &Obligation| {
            budget::charge(500 + o.identity.len() + o.text.len());
            !self.discharged.contains_key(&(under, o.identity.clone()))
        };
        let mut open: Vec<_> = self.method_obligations.clone()?.into_iter().filter(|o| is_open(None, o)).collect();
        if let Some(claim) = under {
            let premises = outer_premises(&self.program.claims[claim]);
            open.iter_mut().for_each(|obligation| obligation.goal = obligation.goal.assuming(&premises));
            open.extend(obligations::of_statement(&self.program, claim)?);
            let mut seen = BTreeSet::new();
            open.retain(|obligation| is_open(under, obligation) && seen.insert(obligation.identity.clone()));
        }
        Ok(open)
    }

    /// Discharges the first open obligation with this text.
    pub fn discharge(&mut self, under: Option<usize>, text: &str, proof: &Proof) -> Result<Used> {
        let obligation = self.open_obligation(under, text)?;
        self.discharge_open(under, obligation, proof)
    }

    /// The first with this text.
    pub(super) fn open_obligation(&self, under: Option<usize>, text: &str) -> Result<Obligation> {
        self.check_order(under)?;
        match self.obligations(under)?.into_iter().find(|obligation| obligation.text == text) {
            Some(obligation) => Ok(obligation),
            None => no_place(format!("`{text}` is not an open obligation")),
        }
    }

    pub(super) fn discharge_open(
        &mut self,
        under: Option<usize>,
        obligation: Obligation,
        proof: &Proof,
    ) -> Result<Used> {
        let mut used = Used::new();
        self.check(&obligation.goal, proof, None, &mut used)?;
        self.discharged.insert((under, obligation.identity), used.clone());
        Ok(used)
    }

    /// These hypotheses and claims, and all that their proofs call on.
    pub(super) fn reached(&self, start: impl IntoIterator<Item = usize>) -> impl Iterator<Item = usize> {
        let mut pending: Vec<usize> = start.into_iter().collect();
        let mut reached = BTreeSet::new();
        while let Some(next) = pending.pop() {
            budget::charge(50);
            if reached.insert(next) {
                pending.extend(self.accepted.get(&next).into_iter().flatten());
            }
        }
        reached.into_iter()
    }

    /// All that the proof of a claim, and of its obligations, calls on.
    fn grounds(&self, claim: usize) -> impl Iterator<Item = usize> {
        let shown_for_it = self.discharged.iter().filter(move |entry| entry.0.0.is_none_or(|under| under == claim));
        self.reached(shown_for_it.flat_map(|entry| entry.1.iter().copied()).chain([claim]))
    }

    /// The `assume` statements and the hypotheses of steps that the proof of a claim rests on.
    pub fn assumptions(&self, claim: usize) -> impl Iterator<Item = &Claim> {
        let claims = self.grounds(claim).map(|position| &self.program.claims[position]);
        claims.filter(|claim| claim.kind == ClaimKind::Assumption)
    }

    /// What a claim rests on that is no hypothesis of the method, in words.
    pub fn granted(&self, claim: usize) -> Vec<String> {
        let program = &self.program;
        let hypotheses: Vec<_> = self.assumptions(claim).collect();
        let mut granted = reliance::granted_by_claim(program, &self.layout, &program.claims[claim], &hypotheses);
        let sampled = self.grounds(claim).filter(|&at| self.trials.is_only_sampled(at));
        let ranges = sampled.map(|at| &program.claims[at]).filter(|own| own.kind == ClaimKind::Range);
        granted.extend(ranges.map(|range| format!("this range is not empty: {}", meaning(program, range))));
        granted
    }

    /// The claim as it is written, with all that it rests on.
    pub fn statement(&self, position: usize) -> Statement {
        let (program, claim) = (&self.program, &self.program.claims[position]);
        let hypotheses: Vec<_> = self.assumptions(position).collect();
        let assumptions = [reliance::stated(program, &hypotheses), self.granted(position)].concat();
        budget::keep(claim.cites.iter().map(|key| 64 + key.len()).sum());
        let text = headline(program, claim);
        Statement {
            name: claim.name.to_string(),
            kind: claim.kind.word(),
            text,
            assumptions,
            cites: claim.cites.clone(),
        }
    }

    /// Verified: the claim is accepted, and the method and the statement have a meaning wherever it applies.
    pub fn verdict(&self, claim: usize) -> Verdict {
        let cause = match self.obligations(Some(claim)).as_deref() {
            _ if !self.is_accepted(claim) => Error::new(self.program.claims[claim].span, "no proof of this is given"),
            Ok([]) => return Ok(Verified::new(self.statement(claim))),
            Ok([open, ..]) => Error::new(open.span, format!("this is not shown to be defined: {}", open.text)),
            Err(fault) => Fault::clone(fault).explain(&self.program),
        };
        Err(Box::new(Rejection { statement: self.statement(claim), cause }))
    }

    /// Replays a certificate, and judges each lemma and theorem of the method's own file.
    /// A fault in other evidence, such as an added lemma, is a rejection too.
    pub(crate) fn replay(&mut self, claims: &[ClaimProof], obligations: &[ObligationProof]) -> Vec<Verdict> {
        let own = |claim: &Claim| !claim.imported && matches!(claim.kind, ClaimKind::Lemma | ClaimKind::Theorem);
        let own: Vec<usize> = (0..self.program.claims.len()).filter(|&at| own(&self.program.claims[at])).collect();
        let mut faults: Vec<(String, Fault)> = Vec::new();
        for ClaimProof { name, lemma, proof } in claims {
            let added = lemma.as_ref().map_or(Ok(0), |text| self.add_lemma(text));
            let result = added.and_then(|_| self.find(name)).and_then(|claim| stored::accept(self, claim, proof));
            faults.extend(result.err().map(|fault| (name.clone(), fault)));
        }
        for ObligationProof { obligation, under, proof } in obligations {
            let under = under.as_ref().map(|name| self.find(name)).transpose();
            let result = under.and_then(|under| stored::discharge(self, under, obligation, proof));
            faults.extend(result.err().map(|fault| (obligation.clone(), fault)));
        }
        let is_faulty = |claim: &usize| faults.iter().any(|fault| *fault.0 == *self.program.claims[*claim].name);
        let mut verdicts: Vec<_> =
            own.iter().filter(|claim| !is_faulty(claim)).map(|&claim| self.verdict(claim)).collect();
        for (name, fault) in faults.iter().cloned() {
            let other =
                || Statement { text: one_line(&name), name: name.clone(), kind: "lemma", ..Statement::default() };
            let found = self.program.find_claim(&name).filter(|claim| own.contains(claim));
            let statement = found.map_or_else(other, |claim| self.statement(claim));
            verdicts.push(Err(Box::new(Rejection { statement, cause: fault.explain(&self.program) })));
        }
        verdicts
    }

    fn find(&self, name: &str) -> Result<usize> {
        self.program.find_claim(name).map_or_else(|| no_place(format!("the method has no claim `{name}`")), Ok)
    }
}

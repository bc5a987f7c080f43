//! Turns a goal and its written proof into a proof for the checker: inductions, cases, and a derivation for each case.

use crate::failure::{Cause, Failure, Result};
use crate::families::{Families, families_in, family};
use crate::leaf::Leaf;
use crate::plan::{Depth, Plan, suppliers};
use crate::script::{self, cited, fact_key, mentioned};
use crate::weights::pool;
use pepcert_algebra::{Signs, work};
use pepcert_check::proofs::Theory;
use pepcert_elaborate::{Context, Derivation, Proof};
use pepcert_kernel::{Direction, Goal, Hypothesis};
use pepcert_method::{ClaimKind, Condition, Expr, Key, Span, Type, Var, sides};
use pepcert_script::{Fact, Hint, HintLine, Term};

/// The work that one derivation may take: at the first attempt, and at each later one.
const FIRST_WORK: u64 = 60_000_000;
const RETRY_WORK: u64 = 2_000_000;
/// What any derivation costs beyond its algebra.
const DERIVATION_WORK: usize = 20_000;
const MAX_NEEDED_SPLITS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// The likeliest plan, with the state before a step left folded.
    Least,
    /// The likeliest plan.
    Usual,
    /// Every plan, both directions of induction, and more case splits.
    Thorough,
}

#[derive(Clone, Copy)]
pub struct Prover<'a> {
    pub theory: &'a Theory,
    pub families: &'a Families,
    pub effort: Effort,
    /// Whether the weights are to be found, and on which facts.
    pub search: Option<FactPool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FactPool {
    /// Class inequalities and assumptions.
    Classes,
    /// Earlier claims too.
    Lemmas,
}

/// What a plan unfolds from the last term, and from the first.
type Unfolded = [Vec<Key>; 2];

/// How many more splits of each kind may be made.
#[derive(Clone, Copy)]
struct Splits {
    needed: usize,
    others: usize,
}

impl Prover<'_> {
    pub fn claim(&self, claim: usize, hint: &Hint) -> Result<Proof> {
        let goal = Goal::of_claim(self.theory.program(), claim);
        match hint {
            Hint::Direct(script) => self.goal(&goal, script),
            Hint::Induction { step, base } => self.induction(claim, step, base).or_else(|failure| {
                // A bare `by induction` about points leaves the weights open too.
                if !step.is_empty() || !base.is_empty() || goal.conclusions.iter().all(Condition::is_scalar) {
                    return Err(failure);
                }
                Prover { search: Some(FactPool::Lemmas), ..*self }.induction(claim, &[], &[]).map_err(|_| failure)
            }),
            Hint::Auto => {
                let [without, with] =
                    [FactPool::Classes, FactPool::Lemmas].map(|search| Prover { search: Some(search), ..*self });
                let has_lemmas =
                    pool::stated(self.theory, &goal, true).len() > pool::stated(self.theory, &goal, false).len();
                let direct = without
                    .goal(&goal, &[])
                    .or_else(|failure| if has_lemmas { with.goal(&goal, &[]) } else { Err(failure) });
                let failure = match direct.or_else(|failure| with.induction(claim, &[], &[]).map_err(|_| failure)) {
                    Ok(proof) => return Ok(proof),
                    Err(failure) => failure.within("no proof was found"),
                };
                Err(if failure.is_definite() { Failure { cause: Cause::GaveUp, ..failure } } else { failure })
            }
        }
    }

    /// Downwards first if the range is written so, or if the claim is about sequences that are defined so.
    fn directions(&self, claim: usize, position: usize) -> [Direction; 2] {
        let claim = &self.theory.program().claims[claim];
        let names: Vec<_> = sides(&claim.conclusions).iter().flat_map(families_in).collect();
        let concerns = |own: &pepcert_method::Name| {
            self.families.leads_to(own, own)
                && names.iter().any(|name| name == own || self.families.leads_to(name, own))
        };
        let sites = self
            .theory
            .layout()
            .sites
            .iter()
            .filter(|site| site.target.as_ref().and_then(family).is_some_and(concerns));
        let loops: Vec<_> = sites.flat_map(|site| &site.loops).collect();
        let down = claim.ranges[position].downwards || (!loops.is_empty() && loops.iter().all(|own| own.downwards));
        if down { [Direction::Down, Direction::Up] } else { [Direction::Up, Direction::Down] }
    }

    pub fn induction(&self, claim: usize, step: &[HintLine], base: &[HintLine]) -> Result<Proof> {
        let stated = &self.theory.program().claims[claim];
        let mut first = None;
        for position in 0..stated.ranges.len() {
            for direction in
                self.directions(claim, position).into_iter().take(if self.effort == Effort::Thorough { 2 } else { 1 })
            {
                match self.induction_on(claim, position, direction, step, base) {
                    Ok(proof) => return Ok(proof),
                    Err(failure) if stated.ranges.len() == 1 => first = first.or(Some(failure)),
                    Err(failure) => {
                        first = first.or(Some(
                            failure.within(format!("by induction on {}", stated.ranges[position].variable.name)),
                        ))
                    }
                }
            }
        }
        Err(first.unwrap_or_else(|| Failure::new(Cause::Wrong, "an induction needs a range, as in `for k = 0 to N`")))
    }

    fn induction_on(
        &self,
        claim: usize,
        position: usize,
        direction: Direction,
        step: &[HintLine],
        base: &[HintLine],
    ) -> Result<Proof> {
        let program = self.theory.program();
        let (stated, range) = (&program.claims[claim], &program.claims[claim].ranges[position]);
        let [at_base, at_step] = Goal::induction(program, claim, position, direction)
            .map_err(|refusal| Failure::of(refusal.into(), program))?;
        let (index, start) = (&range.variable.name, if direction == Direction::Up { &range.low } else { &range.high });
        let base = self.goal(&at_base, &script::substitute(base, &[(range.variable.id, start.clone())]));
        let base =
            base.map_err(|failure| failure.within(format!("in the base case, {index} = {}", program.print(start))))?;
        // An inequality between points takes the hypothesis with weight 1, unless the proof names it.
        let named = pepcert_script::terms(step).iter().any(|term| term.fact.as_ref().and_then(cited) == Some(claim));
        let step = if !named
            && self.search.is_none()
            && stated.conclusions.iter().any(|c| !c.is_scalar() && c.left.ty != Type::Vector)
        {
            let fact = Some(Fact::Instance { claim, values: stated.variables().map(Var::expr).collect() });
            let with = [step, &[HintLine::Term(Term { weight: Expr::integer(1), fact, span: Span::NONE })]].concat();
            self.goal(&at_step, &with).or_else(|failure| self.goal(&at_step, step).map_err(|_| failure))
        } else {
            self.goal(&at_step, step)
        };
        let next = if direction == Direction::Up { "+" } else { "-" };
        let step = step.map_err(|failure| failure.within(format!("in the step from {index} to {index}{next}1")))?;
        Ok(Proof::Induction { position, direction, base: Box::new(base), step: Box::new(step) })
    }

    pub fn goal(&self, goal: &Goal, lines: &[HintLine]) -> Result<Proof> {
        let Some(at) = lines.iter().position(|line| matches!(line, HintLine::Branch(..))) else {
            let terms: Vec<Term> = match self.search.filter(|_| !goal.conclusions.iter().all(Condition::is_scalar)) {
                Some(search) => pool::stated(self.theory, goal, search == FactPool::Lemmas),
                None => pepcert_script::terms(lines).into_iter().cloned().collect(),
            };
            return self.direct(goal, &terms, Splits { needed: MAX_NEEDED_SPLITS, others: 2 });
        };
        let HintLine::Branch(condition, then, otherwise) = &lines[at] else { unreachable!() };
        let mut branches =
            [then, otherwise].into_iter().map(|branch| [&lines[..at], branch, &lines[at + 1..]].concat());
        self.cases(goal, condition, |case| self.goal(case, &branches.next().unwrap_or_default()))
    }

    fn cases(
        &self,
        goal: &Goal,
        condition: &Condition,
        mut prove: impl FnMut(&Goal) -> Result<Proof>,
    ) -> Result<Proof> {
        let program = self.theory.program();
        let mut case = |goal: &Goal| {
            let premise = || goal.premises.last().map(|premise| program.show_condition(premise)).unwrap_or_default();
            prove(goal).map(Box::new).map_err(|failure| failure.within(format!("if {}", premise())))
        };
        let [holds, fails] = goal.cases(condition);
        Ok(Proof::Cases { condition: condition.clone(), holds: case(&holds)?, fails: case(&fails)? })
    }

    /// Scalar recurrences are better left alone if the proof names what it needs of them.
    fn depths(&self, goal: &Goal, terms: &[Term]) -> Vec<Depth> {
        let claims = || {
            terms.iter().filter_map(|term| cited(term.fact.as_ref()?)).map(|claim| &self.theory.program().claims[claim])
        };
        let names_equation =
            claims().flat_map(|claim| &claim.conclusions).any(|c| c.is_scalar() && c.signs == Signs::ZERO);
        let mut depths = match (goal.conclusions.iter().all(Condition::is_scalar) && !terms.is_empty(), names_equation)
        {
            (true, _) => vec![Depth::ScalarsFolded, Depth::Connected, Depth::RecurrencesFolded],
            (_, true) => vec![Depth::RecurrencesFolded, Depth::ScalarsFolded, Depth::Connected],
            _ => vec![Depth::Connected, Depth::ScalarsFolded, Depth::RecurrencesFolded],
        };
        depths.extend([Depth::Further(1), Depth::Further(2)]);
        depths.truncate(if self.effort == Effort::Thorough { depths.len() } else { 1 });
        depths
    }

    fn direct(&self, goal: &Goal, terms: &[Term], splits: Splits) -> Result<Proof> {
        let mut first: Option<(Failure, Plan)> = None;
        let mut tried: Vec<Unfolded> = Vec::new();
        for depth in self.depths(goal, terms) {
            let limit = if first.is_none() && self.effort != Effort::Thorough { FIRST_WORK } else { RETRY_WORK };
            let (plan, result) = work::within(limit, || self.planned(goal, terms, depth, &mut tried))?;
            let failure = match result {
                Ok(derivation) => return Ok(Proof::Direct(derivation)),
                Err(failure) => failure,
            };
            if let Cause::Pivot(equation) = &failure.cause
                && self.effort != Effort::Least
                && splits.needed > 0
            {
                let splits = Splits { needed: splits.needed - 1, ..splits };
                return self.cases(goal, equation, |case| self.direct(case, terms, splits));
            }
            if let Some(condition) = plan.needed_split.as_ref().filter(|_| first.is_none() && splits.needed > 0) {
                let splits = Splits { needed: splits.needed - 1, ..splits };
                let result = self.cases(goal, condition, |case| self.direct(case, terms, splits));
                return result.map_err(|within| {
                    if matches!((&failure.cause, &within.cause), (Cause::Sign, Cause::Sign)) { failure } else { within }
                });
            }
            first.get_or_insert((failure, plan));
        }
        let Some((failure, plan)) = first else { unreachable!("there is a first depth") };
        let others = plan.other_splits.iter().filter(|_| self.effort == Effort::Thorough && splits.others > 0).take(3);
        let splits = Splits { others: splits.others.saturating_sub(1), ..splits };
        let mut proofs =
            others.filter_map(|condition| self.cases(goal, condition, |case| self.direct(case, terms, splits)).ok());
        proofs.next().ok_or(failure)
    }

    /// Derives the goal at one depth, unfolding more wherever that may supply a subgradient.
    fn planned(
        &self,
        goal: &Goal,
        terms: &[Term],
        depth: Depth,
        tried: &mut Vec<Unfolded>,
    ) -> Result<(Plan, Result<Derivation>)> {
        let program = self.theory.program();
        let mut exprs = sides(&[&goal.conclusions[..], &goal.premises].concat());
        if let Some(Hypothesis { claim, .. }) = goal.hypothesis {
            exprs.extend(sides(&program.claims[claim].conclusions));
        }
        for term in terms {
            exprs.extend(term.fact.iter().flat_map(|fact| mentioned(program, fact)).chain([term.weight.clone()]));
        }
        if !goal.conclusions.iter().all(Condition::is_scalar) {
            exprs.extend(program.oracles.iter().flat_map(|oracle| oracle.parameters()).map(|own| own.1.clone()));
        }
        let (mut forced, mut last) = (Vec::new(), Failure::new(Cause::GaveUp, "no further plan"));
        let (mut supplying, mut supplied) = (std::collections::BTreeMap::new(), 0);
        loop {
            let plan = Plan {
                supplying: supplying.values().cloned().collect(),
                ..Plan::new(self, goal, &exprs, &forced, depth)?
            };
            let unfolded =
                [&plan.derivation.unfold, &plan.derivation.unfold_first].map(|own| own.iter().map(Expr::key).collect());
            if tried.contains(&unfolded) && std::mem::replace(&mut supplied, supplying.len()) == supplying.len() {
                return Ok((plan, Err(last)));
            }
            tried.push(unfolded);
            let has_assumptions = program.claims.iter().any(|claim| claim.kind == ClaimKind::Assumption);
            let result = match self.derive(goal, &plan, terms, false) {
                Err(_) if has_assumptions => self.derive(goal, &plan, terms, true),
                result => result,
            };
            match result {
                Err(ref failure @ Failure { cause: Cause::Subgradient(member, ref point), .. }) => {
                    let (elements, assumptions) = suppliers(self.theory, member, point);
                    forced.extend(elements);
                    supplying.extend(assumptions.into_iter().map(|fact| (fact_key(&fact), fact)));
                    last = failure.clone();
                }
                result => return Ok((plan, result)),
            }
        }
    }

    fn derive(&self, goal: &Goal, plan: &Plan, terms: &[Term], assumptions: bool) -> Result<Derivation> {
        let program = self.theory.program();
        work::spend(DERIVATION_WORK)?;
        let context =
            Context::new(self.theory.setting(), goal, &plan.derivation).map_err(|fault| Failure::of(fault, program))?;
        let mut leaf = Leaf::new(self.theory, context);
        let result = if leaf.context.is_contradictory() {
            Ok(())
        } else {
            self.derive_in(&mut leaf, goal, plan, terms, assumptions)
        };
        if !leaf.context.is_contradictory() {
            result?;
        }
        Ok(Derivation { steps: leaf.steps, ..plan.derivation.clone() })
    }

    fn derive_in(&self, leaf: &mut Leaf, goal: &Goal, plan: &Plan, terms: &[Term], assumptions: bool) -> Result<()> {
        let program = leaf.context.program();
        // A fact is made known, beside being subtracted, if it says more than one inequality between points. An assumption
        // may supply a subgradient.
        let is_assumed = |term: &Term| {
            term.fact.as_ref().and_then(cited).is_some_and(|claim| program.claims[claim].kind == ClaimKind::Assumption)
        };
        let says_more = |term: &&Term| {
            let conclusions =
                term.fact.as_ref().and_then(cited).map_or(&[][..], |claim| &program.claims[claim].conclusions);
            conclusions.len() > 1
                || (is_assumed(term) && (self.search.is_none() || assumptions))
                || conclusions.iter().any(|c| c.is_scalar() || c.left.ty == Type::Vector)
                || term.weight.is_integer(0)
        };
        leaf.gather(
            goal,
            &plan.present,
            terms.iter().filter(says_more).filter_map(|term| term.fact.clone()).chain(plan.supplying.clone()).collect(),
            assumptions,
        )?;
        for conclusion in &goal.conclusions {
            if self.search.is_some() && !conclusion.is_scalar() && conclusion.left.ty != Type::Vector {
                leaf.conclude_with_search(conclusion, terms, &plan.present)?;
                continue;
            }
            let terms = if self.search.is_some() { &[] } else { terms };
            // With several conclusions, the written proof need not be that of each.
            let several = goal.conclusions.len() > 1 && !terms.is_empty();
            match leaf.conclude(conclusion, terms) {
                Err(failure) if several => leaf.conclude(conclusion, &[]).map_err(|_| failure)?,
                result => result?,
            }
        }
        Ok(())
    }
}

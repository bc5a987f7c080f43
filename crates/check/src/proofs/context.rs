//! The state of one derivation: what each expression stands for, and what is known.

use super::fault::{Result, unsupported};
use super::layout::{Binding, index, no_place};
use super::points::Points;
use super::{Derivation, Goal, Theory};
use pepcert_algebra::{Linear, MAX_SYMBOLS, Poly, Ratio, Region, Ring, Signs, budget};
use pepcert_method::{Action, Condition, Expr, Fold, Kind, OracleId, Program, Type};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

const MAX_ATOMS: usize = 2_000;

/// What is not looked into. The numbers are positions in `Context::atoms`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    One,
    Vector(usize),
    /// The inner product of two vectors, the lower position first.
    Inner(usize, usize),
    /// A function value, or another number that depends on points.
    Quantity(usize),
}

/// A scalar is a multiple of `Atom::One`.
pub type Value = Linear<Atom>;

/// A function whose result depends only on the values of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Head {
    Sqrt,
    /// The argument to the power `variable - start`.
    Power {
        variable: u64,
        start: i32,
    },
    Min(Type),
    Value(OracleId),
    Gradient(OracleId),
    /// The subgradient of `member` that the proximal map of `oracle` supplies.
    Proximal {
        oracle: OracleId,
        member: OracleId,
    },
}

#[derive(Clone)]
pub struct Context<'a> {
    pub(super) theory: &'a Theory,
    pub(super) goal: &'a Goal,
    pub(super) region: Region,
    fixed: Binding,
    /// By key: the expression that replaces an element or a fold.
    pub(super) unfolded: Rc<BTreeMap<String, Expr>>,
    /// By key: the points at which the method asks for a subgradient of a member.
    pub(super) supplied: BTreeSet<(OracleId, String)>,
    pub(super) points: Points,
    pub(super) ring: Ring,
    /// An expression for each symbol of the polynomials, and for each other atom.
    pub(super) symbols: Vec<Expr>,
    pub(super) atoms: Vec<Expr>,
    pub(super) named: BTreeMap<String, Rc<Value>>,
    pub(super) applications: Vec<Rc<(Head, Vec<Value>, Value)>>,
    pub(super) known_polys: BTreeMap<Rc<Poly>, Signs>,
    pub(super) known_values: Vec<Rc<(Value, Signs)>>,
    pub(super) contradictory: bool,
    pub(super) concluded: usize,
    /// The hypotheses and claims that were used.
    pub(super) used: BTreeSet<usize>,
    pub(super) depth: usize,
}

impl<'a> Context<'a> {
    /// Knows the goal's premises on indices, and applies `fix`, `unfold` and `unfold_first`, but no step.
    pub fn new(theory: &'a Theory, goal: &'a Goal, plan: &Derivation) -> Result<Context<'a>> {
        let mut context = Context {
            theory,
            goal,
            region: theory.layout().region(theory.program(), &goal.premises),
            fixed: Vec::new(),
            unfolded: Rc::default(),
            supplied: BTreeSet::new(),
            points: Points::default(),
            ring: Ring::default(),
            symbols: Vec::new(),
            atoms: Vec::new(),
            named: BTreeMap::new(),
            applications: Vec::new(),
            known_polys: BTreeMap::new(),
            known_values: Vec::new(),
            contradictory: false,
            concluded: 0,
            used: BTreeSet::new(),
            depth: 0,
        };
        context.contradictory = context.region.is_empty();
        plan.fix.iter().try_for_each(|equation| context.fix(equation))?;
        let mut unfolded = BTreeMap::new();
        for (exprs, first) in [(&plan.unfold, false), (&plan.unfold_first, true)] {
            for expr in exprs {
                let Some(meaning) = context.unfolding(expr, first)? else {
                    let text = theory.program().print(expr);
                    return no_place(format!("no one definition of `{text}` is shown to apply"));
                };
                if matches!(expr.kind, Kind::Element(_)) {
                    context.supply(&meaning);
                }
                unfolded.insert(context.key(expr), meaning);
            }
        }
        Ok(Context { unfolded: Rc::new(unfolded), ..context })
    }

    fn fix(&mut self, condition: &Condition) -> Result<()> {
        let value = self.normal(&condition.right);
        index(&value)?;
        match &self.normal(&condition.left).kind {
            Kind::Var(var) if condition.signs == Signs::ZERO && !value.mentions(var.id) && self.implies(condition) => {
                let binding = [(var.id, value)];
                self.fixed.iter_mut().for_each(|earlier| earlier.1 = earlier.1.substitute(&binding));
                self.fixed.extend(binding);
            }
            _ => return no_place(format!("`{}` does not fix an index", self.program().print_condition(condition))),
        }
        let premises: Vec<_> = self.goal.premises.iter().map(|premise| premise.substitute(&self.fixed)).collect();
        self.region = self.region.and(self.theory.layout().region(self.program(), &premises).0);
        Ok(())
    }

    /// What an element or a fold equals, if the premises on indices settle it.
    pub fn unfolding(&self, expr: &Expr, first: bool) -> Result<Option<Expr>> {
        let expr = self.normal(expr);
        let Kind::Fold(fold, bound) = &expr.kind else {
            let candidates = self.theory.layout().candidates(self.program(), &expr)?;
            let found = candidates.into_iter().find(|candidate| self.region.is_within(&candidate.2));
            return Ok(found.and_then(|(site, binding, _)| match &site.action {
                Some(Action::Define { value, .. } | Action::Tunable { value, .. }) => Some(value.substitute(&binding)),
                _ => None,
            }));
        };
        let (low, high, body) = (&expr.operands[0], &expr.operands[1], &expr.operands[2]);
        let excess = index(high)? - index(low)?;
        let (end, rest) =
            if first { (low, [low.shifted(1), high.clone()]) } else { (high, [low.clone(), high.shifted(-1)]) };
        let term = body.substitute(&[(bound.id, end.clone())]);
        let parts = vec![expr.with_operands([&rest[..], std::slice::from_ref(body)].concat()), term.clone()];
        let (kind, empty) = match fold {
            Fold::Sum => (Kind::Sum, Some(Expr::new(Kind::Origin, Vec::new(), expr.ty, expr.span))),
            Fold::Product => (Kind::Product, Some(Expr::integer(1))),
            Fold::Min => (Kind::Min, None),
            Fold::Max => (Kind::Max, None),
        };
        Ok(if self.region.implies(&(-excess.clone()).shifted(-1)) {
            empty
        } else if self.region.is_within(&Region(vec![excess.clone(), -excess.clone()])) {
            Some(term)
        } else {
            let has_rest = self.region.implies(&excess.shifted(-i32::from(empty.is_none())));
            has_rest.then(|| Expr::new(kind, parts, expr.ty, expr.span))
        })
    }

    /// Whether the premises on indices imply a comparison of indices.
    pub fn implies(&self, condition: &Condition) -> bool {
        condition.constraints().is_some_and(|forms| self.region.is_within(&Region(forms)))
    }

    /// With each fixed index replaced by its value.
    pub fn normal(&self, expr: &Expr) -> Expr {
        expr.substitute(&self.fixed)
    }

    /// Expressions with one key have one value.
    pub fn key(&self, expr: &Expr) -> String {
        self.program().key(&self.normal(expr))
    }

    /// A new unknown, which stands for `expr`.
    pub(super) fn fresh(&mut self, expr: &Expr) -> Result<Value> {
        if self.symbols.len() == MAX_SYMBOLS || self.atoms.len() == MAX_ATOMS {
            return unsupported(expr.span, "past the limit on the number of unknowns in one step of a proof");
        }
        let list = if expr.ty == Type::Scalar { &mut self.symbols } else { &mut self.atoms };
        list.push(expr.substitute(&self.fixed));
        let position = list.len() - 1;
        Ok(match expr.ty {
            Type::Scalar => Value::term(Atom::One, Ratio::from(Poly::symbol(position))),
            Type::Vector => Value::atom(Atom::Vector(position)),
            _ => Value::atom(Atom::Quantity(position)),
        })
    }

    /// The result of `head` at these arguments, if it has one already.
    pub(super) fn recall(&self, head: Head, arguments: &[Value]) -> Result<Option<Value>> {
        budget::charge(
            5 * self.applications.len() * arguments.iter().map(|own| 1 + own.terms().count()).sum::<usize>(),
        );
        'earlier: for earlier in self.applications.iter().filter(|earlier| earlier.0 == head) {
            for (own, other) in arguments.iter().zip(&earlier.1) {
                if !own.equals(&self.ring, other)? {
                    continue 'earlier;
                }
            }
            return Ok(Some(earlier.2.clone()));
        }
        Ok(None)
    }

    /// The result of `head` at these arguments, and whether it is a new unknown.
    pub(super) fn application(&mut self, head: Head, arguments: Vec<Value>, expr: &Expr) -> Result<(Value, bool)> {
        if let Some(earlier) = self.recall(head, &arguments)? {
            return Ok((earlier, false));
        }
        let result = self.fresh(expr)?;
        self.applications.push(Rc::new((head, arguments, result.clone())));
        Ok((result, true))
    }

    pub fn program(&self) -> &'a Program {
        self.theory.program()
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn region(&self) -> &Region {
        &self.region
    }

    pub fn symbols(&self) -> &[Expr] {
        &self.symbols
    }

    pub fn atoms(&self) -> &[Expr] {
        &self.atoms
    }

    /// Whether what is known cannot all hold.
    pub fn is_contradictory(&self) -> bool {
        self.contradictory
    }
}

//! The three conditions on a potential V: it decreases, it bounds the measure, and the start bounds it.

use super::state::{AskedPoint, NEEDS_FORMULAS, questions};
use super::{DeadEnd, PotentialSetting};
use crate::families::family;
use crate::goals::{Effort, Prover};
use crate::leaf::Leaf;
use crate::plan::{Depth, Plan};
use crate::weights::pool;
use crate::weights::system::{System, VariableValues, ratio_at};
use pepcert_algebra::{Ratio, Signs, Symbol};
use pepcert_elaborate::Context;
use pepcert_kernel::{Goal, Value};
use pepcert_method::{Expr, Kind, Var};
use pepcert_numerics::tolerance;
use pepcert_script::Fact;

/// How a symbol gets its value.
enum SymbolSource {
    Index,
    Root(Ratio),
}

/// Some quantities, and the facts that may be subtracted from a combination of them.
pub struct PotentialCondition {
    quantities: Vec<Value>,
    /// Each with whether it is an equation.
    facts: Vec<(Value, bool)>,
    symbols: Vec<Option<SymbolSource>>,
}

impl PotentialCondition {
    fn point(&self, k: f64) -> Vec<f64> {
        let mut point = Vec::new();
        for source in &self.symbols {
            point.push(match source {
                Some(SymbolSource::Root(radicand)) => ratio_at(radicand, &point).sqrt(),
                _ => k,
            });
        }
        point
    }

    pub fn is_constant(&self) -> bool {
        let first = self.point(3.0);
        let later = self.point(7.0);
        let values = self.quantities.iter().chain(self.facts.iter().map(|fact| &fact.0));
        values.flat_map(Value::terms).all(|term| ratio_at(term.1, &first) == ratio_at(term.1, &later))
    }

    /// Adds a block with the facts at index k to the system, and returns the quantities there.
    pub fn block(&self, system: &mut System, block: usize, k: f64) -> Vec<VariableValues> {
        let point = self.point(k);
        for (position, (fact, is_equation)) in self.facts.iter().enumerate() {
            let numbers = VariableValues::new(fact, &point, block);
            system.add_unknown(
                (block + 1) * 10_000 + position,
                numbers.scaled(-1.0 / numbers.size().max(tolerance::TINY)),
                !is_equation,
            );
        }
        self.quantities.iter().map(|quantity| VariableValues::new(quantity, &point, block)).collect()
    }
}

pub struct Conditions {
    /// The terms of the potential, at the index of the method's loop.
    pub basis: Vec<Expr>,
    /// The basis at k, then at k + 1.
    pub decrease: PotentialCondition,
    /// The basis at k, then the measure's objective.
    pub lower: PotentialCondition,
    /// The basis at the first index, then the measure's `per`.
    pub start: PotentialCondition,
}

impl PotentialSetting<'_> {
    /// A derivation in which `count` iterations from `index` on are unfolded.
    fn leaf<'a>(
        &'a self,
        goal: &'a Goal,
        index: &Expr,
        count: i32,
        mentioned: &[Expr],
    ) -> Result<(Leaf<'a>, Plan), DeadEnd> {
        let iteration = self.iteration;
        let forced: Vec<Expr> = (0..count)
            .flat_map(|by| iteration.defined.iter().map(move |item| iteration.at(item, &index.shifted(by))))
            .collect();
        let prover = Prover { theory: self.theory, families: self.families, effort: Effort::Usual, search: None };
        let classes =
            self.theory.program().oracles.iter().flat_map(|oracle| oracle.parameters()).map(|own| own.1.clone());
        let plan = Plan::new(
            &prover,
            goal,
            &mentioned.iter().cloned().chain(classes).collect::<Vec<_>>(),
            &forced,
            Depth::Connected,
        )?;
        let context = Context::new(self.theory.setting(), goal, &plan.derivation)
            .map_err(|fault| DeadEnd::Unsuitable(fault.explain(self.theory.program()).message))?;
        let mut leaf = Leaf::new(self.theory, context);
        leaf.gather(goal, &plan.present, Vec::new(), true)?;
        Ok((leaf, plan))
    }

    fn condition(&self, goal: &Goal, index: &Expr, count: i32, exprs: &[Expr]) -> Result<PotentialCondition, DeadEnd> {
        let (mut leaf, plan) = self.leaf(goal, index, count, exprs)?;
        let quantities =
            exprs.iter().map(|expr| leaf.repairing(|context| context.evaluate(expr))).collect::<Result<Vec<_>, _>>()?;
        let mut facts: Vec<Fact> =
            pool::stated(self.theory, goal, false).into_iter().filter_map(|term| term.fact).collect();
        facts.retain(|fact| leaf.repairing(|context| context.fact(fact)).is_ok());
        facts.extend(
            leaf.class_facts(&plan.present)
                .into_iter()
                .filter(|fact| self.iteration.solution.is_some() || self.joins_runs(fact)),
        );
        let evaluated = facts.iter().filter_map(|fact| leaf.repairing(|context| context.fact(fact)).ok());
        let facts: Vec<(Value, bool)> = evaluated.map(|(value, signs)| (value, signs == Signs::ZERO)).collect();
        let context = &leaf.context;
        let source = |(symbol, expr): (Symbol, &Expr)| match &expr.kind {
            Kind::Var(var) if var.id != Var::HORIZON => Some(SymbolSource::Index),
            Kind::Sqrt => context
                .ring()
                .rules
                .iter()
                .find(|rule| rule.symbol == symbol)
                .map(|rule| SymbolSource::Root(rule.value.clone())),
            _ => None,
        };
        let symbols: Vec<_> = context.symbols().iter().enumerate().map(source).collect();
        let roots = symbols
            .iter()
            .flatten()
            .filter_map(|source| if let SymbolSource::Root(radicand) = source { Some(radicand) } else { None });
        let ratios = quantities
            .iter()
            .chain(facts.iter().map(|fact| &fact.0))
            .flat_map(Value::terms)
            .map(|term| term.1)
            .chain(roots);
        let used: Vec<Symbol> = ratios
            .flat_map(|ratio| ratio.denominator().keys().chain([ratio.numerator()]))
            .flat_map(pepcert_express::gcd::symbols)
            .collect();
        if let Some(symbol) = used.into_iter().find(|&symbol| symbols[symbol].is_none()) {
            let name = self.theory.program().print(&context.symbols()[symbol]);
            return Err(DeadEnd::Unsuitable(format!("{NEEDS_FORMULAS}, and they depend on `{name}`")));
        }
        Ok(PotentialCondition { quantities, facts, symbols })
    }

    /// With two runs side by side, only an inequality between like points of the two vanishes when they agree.
    fn joins_runs(&self, fact: &Fact) -> bool {
        let Fact::Axiom { points, .. } = fact else { return true };
        let latest = |point: &Expr| {
            crate::script::items([point])
                .iter()
                .filter(|item| family(item).is_some())
                .filter_map(|item| item.operands.first()?.affine())
                .max()
        };
        let sides: Vec<_> =
            points.iter().map(|point| (self.iteration.in_first_run(self.families, point), latest(point))).collect();
        matches!(&sides[..], [a, b] if a.0 != b.0 && a.1 == b.1)
    }

    pub(super) fn conditions(&self) -> Result<Conditions, DeadEnd> {
        let program = self.theory.program();
        let iteration = self.iteration;
        let history = self.history;
        let [decrease, lower, start] = self.claims.map(|claim| Goal::of_claim(program, claim));
        let index = |goal: &Goal| goal.variables[0].expr();
        let objective = |k: &Expr| self.measure.objective.substitute(&[(Var::HORIZON, k.shifted(self.lag))]);
        let k = index(&decrease);
        let mut asked: Vec<AskedPoint> = Vec::new();
        if history == 0 {
            questions(self.theory, &objective(&k), None, &mut asked);
            asked
                .retain(|asked| iteration.solution.as_ref().is_none_or(|solution| solution.0.kind != asked.point.kind));
        }
        for (by, own) in (0..history).flat_map(|by| iteration.asked.iter().map(move |own| (by, own))) {
            let point = iteration.at(&own.point, &k.shifted(by));
            let new = asked.iter().all(|other| other.member != own.member || other.point.key() != point.key());
            asked.extend(new.then(|| AskedPoint { point, ..own.clone() }));
        }
        let terms = self.basis(&mut self.leaf(&decrease, &k, 1, &[])?.0, &k, &asked)?;
        let at = |index: &Expr, more: Vec<Expr>| {
            [terms.iter().map(|term| term.substitute(&[(decrease.variables[0].id, index.clone())])).collect(), more]
                .concat()
        };
        let first = &iteration.range.low;
        let later = index(&lower);
        Ok(Conditions {
            decrease: self.condition(&decrease, &k, history + 1, &at(&k, at(&k.shifted(1), Vec::new())))?,
            lower: self.condition(&lower, &later, history, &at(&later, vec![objective(&later)]))?,
            start: self.condition(&start, first, history, &at(first, Vec::from_iter(self.measure.per.clone())))?,
            basis: at(&iteration.range.variable.expr(), Vec::new()),
        })
    }
}

//! Brings in what is known of the scalars at hand: premises, ranges, assumptions, earlier lemmas and the induction
//! hypothesis. An equation replaces one of its unknowns.

use crate::expressions::Expressions;
use crate::failure::Result;
use crate::leaf::Leaf;
use crate::proposal::undeclared;
use crate::script::{binding, fact_key, items};
use pepcert_algebra::{Poly, Ratio, Signs, Symbol, work};
use pepcert_elaborate::{Context, ProofStep};
use pepcert_express::gcd::symbols;
use pepcert_kernel::{Atom, Direction, Goal, Hypothesis, Site};
use pepcert_method::{Claim, ClaimKind, Condition, Expr, Key, Kind, Type, Var, sides};
use pepcert_script::Fact;
use std::collections::{BTreeMap, BTreeSet};

const SYMBOL_WORK: u64 = 12_000;

/// The elements and folds at hand, and whether each is unfolded.
type Present = BTreeMap<Key, (Expr, bool)>;

enum FactSource {
    Premise(Condition),
    Fact(Fact),
}

/// A fold matches another through its ends, as an element does through its indices.
fn anchor(item: &Expr) -> Expr {
    match item.kind {
        Kind::Fold(..) => undeclared("", &item.operands[..2], item.ty),
        _ => item.clone(),
    }
}

fn is_about_scalars(claim: &Claim) -> bool {
    claim.arguments.is_empty() && claim.conclusions.iter().any(Condition::is_scalar)
}

/// The values for a claim's indices at which it mentions something that is present.
fn instances(context: &Context, goal: &Goal, claim: &Claim, present: &Present) -> Vec<Vec<Expr>> {
    let scalar: Vec<_> = claim.conclusions.iter().filter(|c| c.is_scalar()).cloned().collect();
    let patterns = items(&sides(&scalar));
    if claim.ranges.is_empty() {
        let related = patterns.is_empty() || patterns.iter().any(|pattern| present.contains_key(&context.key(pattern)));
        return if related { vec![Vec::new()] } else { Vec::new() };
    }
    let indexed: Vec<_> =
        patterns.iter().filter(|p| claim.ranges.iter().any(|range| p.mentions(range.variable.id))).collect();
    if indexed.is_empty() && claim.ranges.len() == 1 {
        let indices = goal.variables.iter().filter(|variable| variable.integer).cloned().chain([Var::horizon()]);
        return indices.flat_map(|index| [0, 1, -1].map(|by| vec![index.expr().shifted(by)])).collect();
    }
    let mut found = Vec::new();
    for pattern in indexed {
        let site = Site { loops: claim.ranges.clone(), target: Some(anchor(pattern)), ..Site::default() };
        for (key, (item, _)) in present {
            if let Ok(Some((binding, _))) = site.unify(&anchor(item))
                && context.key(&pattern.substitute(&binding)) == *key
            {
                found.push(claim.ranges.iter().map(|range| range.variable.expr().substitute(&binding)).collect());
            }
        }
    }
    found
}

impl Leaf<'_> {
    /// `cited` are facts that the written proof names. Without `assumptions`, no `assume` is called on unasked.
    pub fn gather(&mut self, goal: &Goal, present: &[(Expr, bool)], cited: Vec<Fact>, assumptions: bool) -> Result<()> {
        let mut present: BTreeMap<_, _> =
            present.iter().map(|entry| (self.context.key(&entry.0), entry.clone())).collect();
        let premises = goal.premises.iter().filter(|premise| premise.constraints().is_none());
        let mut pending: Vec<FactSource> = premises.cloned().map(FactSource::Premise).collect();
        let has_premises = !pending.is_empty();
        let mut facts = [cited, self.related_facts(goal, &mut present, assumptions)].concat();
        self.further_ranges(goal, &mut facts);
        let (program, mut seen) = (self.context.program(), BTreeSet::new());
        facts.retain(|fact| seen.insert(fact_key(fact)));
        // What mentions fewer unfolded elements comes first, since the others are evaluated through it.
        facts.sort_by_cached_key(|fact| {
            let own = items(&crate::script::mentioned(program, fact));
            own.iter()
                .filter(|item| {
                    !item.operands.is_empty() && present.get(&self.context.key(item)).is_some_and(|entry| entry.1)
                })
                .count()
        });
        pending.extend(facts.into_iter().map(FactSource::Fact));
        let mut searching = false;
        while !pending.is_empty() && !self.context.is_contradictory() {
            let before = pending.len();
            pending.retain(|source| self.bring_in(source, searching, &present).is_err());
            if pending.len() == before && std::mem::replace(&mut searching, true) {
                break;
            }
        }
        self.settled.clear();
        self.settle_all_powers()?;
        // One equation may squeeze out the next.
        (0..2).try_for_each(|_| self.rewrite_squeezed(&present))?;
        if has_premises {
            self.search(|search| search.contradiction())?;
        }
        let plain = |symbol: &Symbol| matches!(self.context.symbols()[*symbol].kind, Kind::Element(_) | Kind::Fold(..));
        let open: Vec<Poly> = (0..self.context.symbols().len()).filter(plain).map(Poly::symbol).collect();
        let rules = self.context.ring().rules.clone();
        let open: Vec<_> = open
            .into_iter()
            .filter(|x| {
                !self.context.ratio_signs(&x.clone().into()).is_decided()
                    && rules.iter().all(|r| r.degree > 1 || symbols(x) != [r.symbol])
            })
            .collect();
        if open.is_empty() {
            return Ok(());
        }
        // These signs only shorten later arguments, so they get little work.
        self.search(|search| {
            for x in &open {
                [true, false].into_iter().find_map(|strict| work::within(SYMBOL_WORK, || search.decide(x, strict)));
            }
        })
    }

    /// Two weak inequalities may make an equation.
    fn rewrite_squeezed(&mut self, present: &Present) -> Result<()> {
        let zeros = self.context.known().filter(|known| known.1 == Signs::ZERO);
        let equation = |(poly, signs)| self.context.express().sum(poly).has(signs);
        let equations: Vec<Condition> = zeros.map(equation).collect();
        equations.iter().try_for_each(|equation| self.rewrite(equation, present))
    }

    /// The ranges of the parameters that these facts mention, and so on.
    fn further_ranges(&self, goal: &Goal, facts: &mut Vec<Fact>) {
        let (program, mut done) = (self.context.program(), 0);
        for _ in 0..3 {
            let mentioned: Vec<Expr> = facts[std::mem::replace(&mut done, facts.len())..]
                .iter()
                .flat_map(|fact| crate::script::mentioned(program, fact))
                .collect();
            let mentioned = items(&mentioned)
                .into_iter()
                .map(|item| (self.context.key(&item), (self.context.normal(&item), false)))
                .collect();
            for (claim, stated) in program.claims.iter().enumerate().filter(|entry| entry.1.kind == ClaimKind::Range) {
                let found = instances(&self.context, goal, stated, &mentioned)
                    .into_iter()
                    .filter(|values| self.is_in_range(claim, values));
                facts.extend(found.map(|values| Fact::Instance { claim, values }));
            }
        }
    }

    fn is_in_range(&self, claim: usize, values: &[Expr]) -> bool {
        let (program, context) = (self.context.program(), &self.context);
        let mut premises = program.claims[claim]
            .premises()
            .into_iter()
            .map(|premise| premise.substitute(&binding(program, claim, values)));
        premises.all(|premise| premise.constraints().is_none() || context.implies(&premise))
    }

    fn related_facts(&self, goal: &Goal, present: &mut Present, assumptions: bool) -> Vec<Fact> {
        let (program, context) = (self.context.program(), &self.context);
        // A range ties its parameters together.
        for claim in
            program.claims.iter().filter(|claim| claim.kind == ClaimKind::Range && claim.ranges.is_empty()).rev()
        {
            let own = items(&sides(&claim.conclusions));
            if own.iter().any(|item| present.contains_key(&context.key(item))) {
                own.into_iter().for_each(|item| _ = present.entry(context.key(&item)).or_insert((item, false)));
            }
        }
        let (mut facts, hypothesis) = (Vec::new(), goal.hypothesis);
        for (position, claim) in program.claims.iter().enumerate() {
            let own = hypothesis.filter(|hypothesis| hypothesis.claim == position);
            let usable = match claim.kind {
                ClaimKind::Range => true,
                ClaimKind::Assumption => assumptions,
                _ => {
                    self.theory.is_accepted(position)
                        && (assumptions || self.theory.assumptions(position).next().is_none())
                }
            };
            let mut all = if (usable || own.is_some()) && is_about_scalars(claim) {
                instances(context, goal, claim, present)
            } else {
                Vec::new()
            };
            if own.is_some() && claim.conclusions.iter().any(|c| c.is_scalar() || c.left.ty == Type::Vector) {
                let now: Vec<Expr> = claim.variables().map(Var::expr).collect();
                let before =
                    own.filter(|_| !is_about_scalars(claim)).map(|Hypothesis { position: at, direction, .. }| {
                        let mut values = now.clone();
                        values[at] = values[at].shifted(if direction == Direction::Up { -1 } else { 1 });
                        values
                    });
                all.splice(0..0, before.into_iter().chain([now]));
            }
            let normal = |values: Vec<Expr>| values.iter().map(|value| context.normal(value)).collect();
            facts.extend(
                all.into_iter()
                    .filter(|values| self.is_in_range(position, values))
                    .map(|values| Fact::Instance { claim: position, values: normal(values) }),
            );
        }
        facts
    }

    fn bring_in(&mut self, source: &FactSource, searching: bool, present: &Present) -> Result<()> {
        let evaluate = |context: &mut Context| {
            let statements = match source {
                FactSource::Premise(premise) => vec![premise.clone()],
                FactSource::Fact(fact) => context.statements(fact)?,
            };
            let scalars = statements.iter().filter(|statement| statement.is_scalar());
            let slacks = scalars.map(|statement| Ok(context.slack(statement)?.0.coefficient(Atom::One)));
            Ok((slacks.collect::<std::result::Result<Vec<Ratio>, pepcert_elaborate::Fault>>()?, statements))
        };
        let (slacks, statements) = if searching {
            self.repairing(evaluate)?
        } else {
            evaluate(&mut self.context).map_err(|fault| self.failure(fault))?
        };
        // The checker's table takes a quotient only if its denominator has a sign.
        for factor in slacks.iter().flat_map(|slack| slack.denominator().keys()) {
            self.try_side(&factor.clone().into())?;
        }
        let step = match source {
            FactSource::Premise(premise) => ProofStep::Given(premise.clone()),
            FactSource::Fact(fact) => ProofStep::Use(fact.clone()),
        };
        if searching { self.prepare_and_take(step) } else { self.take(step) }?;
        statements
            .iter()
            .filter(|statement| statement.signs == Signs::ZERO)
            .try_for_each(|equation| self.rewrite(equation, present))
    }

    fn rewrite(&mut self, equation: &Condition, present: &Present) -> Result<()> {
        let at_hand = |item: &Expr| item.operands.is_empty() || present.contains_key(&self.context.key(item));
        let unknown = match equation.left.ty {
            Type::Vector => self.vector_unknown(equation)?,
            _ if equation.is_scalar() && items([&equation.left, &equation.right]).iter().all(at_hand) => {
                self.scalar_unknown(equation)?
            }
            _ => None,
        };
        let step = unknown.map(|unknown| ProofStep::Rewrite { equation: equation.clone(), unknown });
        step.map_or(Ok(()), |step| self.prepare_and_take(step))
    }

    /// One that no rule replaces yet and that no other in the equation depends on; the lowest degree is best.
    fn scalar_unknown(&mut self, equation: &Condition) -> Result<Option<Expr>> {
        let slack = self.repairing(|context| context.slack(equation))?.0.coefficient(Atom::One);
        let (context, poly) = (&self.context, slack.numerator());
        let (own, mut tied) = (symbols(poly), BTreeSet::new());
        let mut pending = own.clone();
        while let Some(symbol) = pending.pop() {
            for rule in context.ring().rules.iter().filter(|rule| rule.symbol == symbol) {
                let inside = rule.value.denominator().keys().chain([rule.value.numerator()]).flat_map(symbols);
                pending.extend(inside.chain([symbol]).filter(|&other| tied.insert(other)));
            }
        }
        let rank = |&symbol: &Symbol| {
            let (leading, expr) = (poly.coefficients(symbol).pop()?, &context.symbols()[symbol]);
            let usable =
                !tied.contains(&symbol) && context.ratio_signs(&leading.clone().into()).implies(Signs::NONZERO);
            usable.then(|| {
                (
                    (
                        expr.operands.is_empty(),
                        poly.degrees().degree(symbol),
                        expr.affine().is_some(),
                        leading.terms().len(),
                    ),
                    symbol,
                )
            })
        };
        Ok(own.iter().filter_map(rank).min().map(|best| context.symbols()[best.1].clone()))
    }

    /// An element, best with a constant coefficient and on the left side.
    fn vector_unknown(&mut self, equation: &Condition) -> Result<Option<Expr>> {
        let difference = self.repairing(|context| context.evaluate(&equation.left.minus(&equation.right)))?;
        let left = self.repairing(|context| context.evaluate(&equation.left))?;
        let context = &self.context;
        let rank = |(atom, coefficient): (Atom, &Ratio)| {
            let Atom::Vector(position) = atom else { return None };
            let vanishes = !context.ratio_signs(coefficient).implies(Signs::NONZERO);
            let is_element = matches!(context.atoms()[position].kind, Kind::Element(_) | Kind::Fold(..));
            Some((
                (vanishes, !is_element, left.coefficient(atom).is_zero(), coefficient.as_rational().is_none()),
                position,
            ))
        };
        Ok(difference.terms().filter_map(rank).min().map(|best| context.atoms()[best.1].clone()))
    }
}

//! From the expressions of a method to formulas.

use super::{Above, Math, MathFunction, MathSymbol, abbreviations};
use num_traits::{One, Signed, Zero};
use pepcert_algebra::{Rational, Signs};
use pepcert_method::{
    Action, Condition, Expr, FamilyName, Kind, Loop, Name, OracleId, Program, Query, Span, Type, Var,
};
use pepcert_script::Abbreviated;
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};

pub struct Notation<'a> {
    pub program: &'a Program,
    /// Whether the tunables have other values than the written ones.
    pub is_tuned: bool,
    solutions: BTreeSet<Name>,
    /// The letters beyond ASCII in the method's names.
    letters: BTreeSet<char>,
    /// The words in its code, without the digits at their ends.
    words: BTreeSet<&'a str>,
    /// The names that come with another one: adjoints, blocks and the points `p.at`.
    companions: BTreeMap<String, MathSymbol>,
    pub abbreviations: Vec<Abbreviated>,
    /// How many of the abbreviations may be used.
    usable: Cell<usize>,
    used: RefCell<BTreeSet<usize>>,
    defined: RefCell<BTreeSet<usize>>,
}

/// A product, sorted for printing.
struct SortedProduct {
    number: Rational,
    above: Vec<Math>,
    below: Vec<Math>,
    /// What stands after the fraction: the vector, or the quantity.
    beside: Vec<Math>,
}

fn stem(name: &str) -> &str {
    name.trim_end_matches(|letter: char| letter.is_ascii_digit())
}

/// The value or the gradient of a function, or the value of an operator.
pub fn query(query: Query, oracle: OracleId, point: Expr) -> Expr {
    let ty = if query == Query::Value { Type::Quantity } else { Type::Vector };
    Expr::new(Kind::Oracle(query, oracle), vec![point], ty, Span::NONE)
}

impl<'a> Notation<'a> {
    pub fn new(program: &'a Program) -> Notation<'a> {
        let mut solutions = BTreeSet::new();
        program.for_each_statement(&mut |statement| {
            if let Action::Solution { target, .. } = &statement.action
                && let Kind::Element(family) = &target.kind
            {
                solutions.insert(family.text.clone());
            }
        });
        let code = program.sources.0.iter().flat_map(|file| file.text.lines()).flat_map(|line| line.split('#').next());
        let words = code.clone().flat_map(|text| text.split(|c: char| !c.is_alphanumeric())).map(stem).collect();
        let letters = code.flat_map(str::chars).filter(|letter| !letter.is_ascii()).collect();
        let abbreviations = pepcert_script::abbreviations(program);
        let (used, defined) = Default::default();
        let mut notation = Notation {
            program,
            words,
            companions: BTreeMap::new(),
            is_tuned: false,
            solutions,
            letters,
            usable: Cell::new(abbreviations.len()),
            abbreviations,
            used,
            defined,
        };
        notation.companions = notation.companions();
        notation
    }

    /// An adjoint is set as a transpose, a block as a projection P, and `p.at` as p with that word above it.
    fn companions(&self) -> BTreeMap<String, MathSymbol> {
        let (program, mut symbols) = (self.program, Vec::new());
        let companions = || (0..program.oracles.len()).filter(|&id| program.is_companion(id));
        let has_several_partitions = companions().filter(|&id| program.class(id).is_none()).count() > 1;
        for id in companions() {
            let (name, Some(owner)) = (&program.oracles[id].name, program.oracles[id].partner) else { continue };
            let own = &program.oracles[owner];
            let symbol = if own.operator {
                MathSymbol { above: Some(Above::Transpose), ..self.symbol(&own.name) }
            } else {
                let above = has_several_partitions.then(|| Above::Word(own.name.to_string()));
                MathSymbol {
                    below: program.class(id).map(|_| id - owner),
                    above,
                    ..MathSymbol::new(&self.unused(&["P", "U", "B"]))
                }
            };
            symbols.push((name.to_string(), symbol));
        }
        for choice in &program.choices {
            if let Kind::Element(FamilyName { text: name, .. }) = &choice.target.kind {
                let symbol = MathSymbol { above: Some(Above::Word("at".into())), ..self.symbol(name) };
                symbols.push((format!("{name}.at"), symbol));
            }
        }
        symbols.into_iter().map(|(name, symbol)| (name.clone(), MathSymbol { written: name, ..symbol })).collect()
    }

    pub fn symbol(&self, name: &str) -> MathSymbol {
        if let Some(symbol) = self.companions.get(name) {
            return symbol.clone();
        }
        if let Some(symbol) = self.numbered(name) {
            return symbol;
        }
        let symbol = self.spelt(name);
        if self.solutions.contains(name) { symbol.starred() } else { symbol }
    }

    /// `theta` as a Greek letter, unless the method also has that letter.
    fn spelt(&self, name: &str) -> MathSymbol {
        MathSymbol::new(name).in_greek(|letter| self.letters.contains(&letter))
    }

    /// `L1` as L with a subscript, unless it has indices or could be taken for `L[1]`.
    fn numbered(&self, name: &str) -> Option<MathSymbol> {
        let (program, (stem, digits)) = (self.program, name.split_at(stem(name).len()));
        let below = digits.parse().ok().filter(|number: &usize| number.to_string() == digits)?;
        let has_indices = |name: &str| {
            program.families.get(name).is_some_and(|family| family.indices > 0)
                || self.abbreviations.iter().any(|own| own.name == name && !own.indices.is_empty())
        };
        let symbol = self.spelt(stem);
        let is_plain = symbol.letters.chars().count() == 1 && !has_indices(name) && !has_indices(stem);
        is_plain.then(|| MathSymbol { written: name.into(), below: Some(below), ..symbol })
    }

    pub fn name(&self, name: &str) -> Math {
        Math::Name(self.symbol(name), Vec::new(), Vec::new())
    }

    pub fn oracle(&self, id: OracleId) -> Math {
        self.name(&self.program.oracles[id].name)
    }

    pub fn sum_of(&self, terms: &[OracleId]) -> Math {
        Math::total(terms.iter().map(|&term| self.oracle(term)))
    }

    /// Two names for arbitrary points, which are not those of points of the method.
    pub fn any_points(&self) -> [String; 2] {
        let is_free = |name: &String| {
            !self.program.families.contains_key(&**name) && self.program.oracles.iter().all(|own| *own.name != **name)
        };
        let mut pairs = (0..).map(|primes| ["u", "v"].map(|letter| format!("{letter}{}", "'".repeat(primes))));
        pairs.find(|pair| pair.iter().all(is_free)).unwrap_or_default()
    }

    /// The first of these that is not a name in the method.
    pub fn unused(&self, letters: &[&str]) -> String {
        let doubled = (2..).map(|count| letters[0].repeat(count));
        let mut names = letters.iter().map(|letter| letter.to_string()).chain(doubled);
        names.find(|name| !self.words.contains(&**name)).unwrap_or_default()
    }

    /// The abbreviations that have come up since the last call, with those that they use: positions and equations.
    pub fn new_definitions(&self) -> Vec<(usize, Math)> {
        let mut definitions = Vec::new();
        loop {
            let Some(at) = self.used.borrow_mut().pop_last() else { break };
            if self.defined.borrow_mut().insert(at) {
                let own = &self.abbreviations[at];
                let names = |list: &[Var]| list.iter().map(|var| self.name(&var.name)).collect();
                self.usable.set(at);
                let left = Math::Name(self.symbol(&own.name), names(&own.indices), names(&own.arguments));
                definitions.insert(0, (at, left.related("=", self.math(&own.body))));
            }
        }
        self.usable.set(self.abbreviations.len());
        definitions
    }

    pub fn range(&self, range: &Loop) -> Math {
        let ends = if range.downwards { [&range.high, &range.low] } else { [&range.low, &range.high] };
        Math::Range(self.symbol(&range.variable.name), Box::new(ends.map(|end| self.math(end))))
    }

    pub fn condition(&self, condition: &Condition) -> Math {
        self.math(&condition.left).related(condition.signs.relation(), self.math(&condition.right))
    }

    /// The larger side less the smaller; for vectors, their squared distance.
    pub fn slack(&self, condition: &Condition) -> (Math, Signs) {
        let Condition { left, signs, right } = condition.oriented();
        let difference = Math::sum([(false, self.math(&left)), (true, self.math(&right))]);
        let is_vector = left.ty == Type::Vector;
        (if is_vector { Math::Apply(MathFunction::NormSquared, vec![difference]) } else { difference }, signs)
    }

    pub fn math(&self, expr: &Expr) -> Math {
        self.abbreviated(expr).or_else(|| self.index(expr)).unwrap_or_else(|| self.spelled_out(expr))
    }

    fn all(&self, exprs: &[Expr]) -> Vec<Math> {
        exprs.iter().map(|expr| self.math(expr)).collect()
    }

    fn abbreviated(&self, expr: &Expr) -> Option<Math> {
        let (at, values) = abbreviations::find(self.program, &self.abbreviations[..self.usable.get()], expr)?;
        let abbreviation = &self.abbreviations[at];
        let (indices, arguments) = values.split_at(abbreviation.indices.len());
        self.used.borrow_mut().insert(at);
        Some(Math::Name(self.symbol(&abbreviation.name), self.all(indices), self.all(arguments)))
    }

    /// A sum of indices, collected: `(k + 1) - 1` is `k`.
    fn index(&self, expr: &Expr) -> Option<Math> {
        let form = expr.affine().filter(|_| expr.kind == Kind::Sum)?;
        let mut variables: Vec<Var> = Vec::new();
        expr.any(&mut |part| {
            match &part.kind {
                Kind::Var(var) if !variables.contains(var) => variables.push(var.clone()),
                _ => {}
            }
            false
        });
        let parts = variables.iter().map(|var| (form.coefficient(var.id), self.name(&var.name)));
        let parts = parts.chain([(form.offset().clone(), Math::count(1))]).filter(|part| !part.0.is_zero());
        let mut terms: Vec<_> =
            parts.map(|(size, name)| (size.is_negative(), Math::product([Math::count(size.abs()), name]))).collect();
        if let Some(positive) = terms.iter().position(|term| !term.0) {
            terms[..=positive].rotate_right(1);
        }
        Some(Math::sum(terms))
    }

    fn gather(&self, expr: &Expr, inverted: bool, factors: &mut SortedProduct) {
        let abbreviated = self.abbreviated(expr);
        match &expr.kind {
            _ if abbreviated.is_some() => {}
            Kind::Number(value) if !inverted => return factors.number *= value,
            Kind::Number(value) if !value.is_zero() => return factors.number /= value,
            Kind::Product => return expr.operands.iter().for_each(|factor| self.gather(factor, inverted, factors)),
            Kind::Inverse if !inverted => return self.gather(&expr.operands[0], true, factors),
            Kind::Negation => {
                factors.number = -&factors.number;
                return self.gather(&expr.operands[0], inverted, factors);
            }
            _ => {}
        }
        let is_scalar = expr.ty == Type::Scalar && !matches!(expr.kind, Kind::Fold(..));
        let list = match (inverted, is_scalar) {
            (true, _) => &mut factors.below,
            (false, true) => &mut factors.above,
            (false, false) => &mut factors.beside,
        };
        list.push(abbreviated.unwrap_or_else(|| self.math(expr)));
    }

    fn product(&self, expr: &Expr) -> Math {
        let mut factors =
            SortedProduct { number: Rational::one(), above: Vec::new(), below: Vec::new(), beside: Vec::new() };
        self.gather(expr, false, &mut factors);
        let SortedProduct { number, above, below, beside } = factors;
        let (negative, above) = Math::product([Math::count(number.numer().abs())].into_iter().chain(above)).signed();
        let (is_turned, below) = Math::product([Math::count(number.denom())].into_iter().chain(below)).signed();
        let (negative, fraction) = (negative != is_turned, above.over(below));
        Math::sum([(negative != number.is_negative(), Math::product([fraction].into_iter().chain(beside)))])
    }

    fn spelled_out(&self, expr: &Expr) -> Math {
        let operands = &expr.operands[..];
        let part = |at: usize| self.math(&operands[at]);
        let function = match &expr.kind {
            Kind::Number(value) => return Math::rational(value),
            Kind::Origin => return Math::count(0),
            Kind::Var(var) => return self.name(&var.name),
            Kind::Element(FamilyName { text: name, .. }) => {
                return Math::Name(self.symbol(name), self.all(operands), Vec::new());
            }
            Kind::Negation => return Math::sum([(true, part(0))]),
            Kind::Sum => return Math::total(self.all(operands)),
            Kind::Product | Kind::Inverse => return self.product(expr),
            Kind::Power => return Math::Power(Box::new([part(0), part(1)])),
            Kind::Fold(fold, var) => {
                let own = self.bound_variable(var, &operands[2]);
                let body = self.math(&operands[2].substitute(&[(var.id, own.expr())]));
                return Math::Fold(*fold, self.symbol(&own.name), Box::new([part(0), part(1), body]));
            }
            Kind::Sqrt => MathFunction::Sqrt,
            Kind::Floor => MathFunction::Floor,
            Kind::Inner => MathFunction::Inner,
            Kind::NormSquared => MathFunction::NormSquared,
            // The checker writes a maximum in this way.
            Kind::Min if operands.iter().all(|operand| operand.kind == Kind::Negation) => {
                let parts = operands.iter().map(|operand| self.math(&operand.operands[0])).collect();
                return Math::sum([(true, Math::Apply(MathFunction::Word("max"), parts))]);
            }
            Kind::Min => MathFunction::Word("min"),
            Kind::Max => MathFunction::Word("max"),
            Kind::Oracle(query, id) => {
                let oracle = &self.program.oracles[*id];
                let symbol = self.symbol(&oracle.name);
                let is_smooth = oracle.terms.iter().all(|&term| self.program.is_single_valued(term));
                match (query, oracle.operator) {
                    (Query::Value, _) | (Query::Gradient, true) => {
                        return Math::Name(symbol, Vec::new(), self.all(operands));
                    }
                    (Query::Gradient, false) if is_smooth => MathFunction::Gradient(symbol),
                    (Query::Gradient, false) => MathFunction::Subgradient(symbol),
                    (Query::Proximal, false) => MathFunction::Prox(symbol),
                    (Query::Proximal, true) => MathFunction::Resolvent(symbol),
                }
            }
        };
        Math::Apply(function, self.all(operands))
    }

    /// The variable of a fold, under a name that hides nothing in its body.
    fn bound_variable(&self, var: &Var, body: &Expr) -> Var {
        let is_free = |name: &str| {
            !body.any(&mut |part| match &part.kind {
                Kind::Var(other) => other.id != var.id && *other.name == *name,
                Kind::Element(FamilyName { text: other, .. }) => **other == *name,
                _ => false,
            }) && self.abbreviations.iter().all(|own| *own.name != *name)
        };
        let own = Some(var.name.to_string()).filter(|name| !name.starts_with('_'));
        let spare = (0..).flat_map(|primes| ["j", "i", "l"].map(|letter| format!("{letter}{}", "'".repeat(primes))));
        let name = own.into_iter().chain(spare).find(|name| is_free(name)).unwrap_or_default();
        Var { name: name.into(), ..var.clone() }
    }
}

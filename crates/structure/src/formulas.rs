//! The method's scalars and points as values of the checker's symbolic context, and back as expressions.
//!
//! These formulas are only proposals. So each element and each answer of an oracle is a plain unknown here, and each
//! divisor and each radicand is supposed to have the sign that it needs.

use pepcert_algebra::{Ratio, Ring, Signs, integer};
use pepcert_check::proofs::Theory;
use pepcert_elaborate::{Context, Derivation, Fault};
use pepcert_express::{Express, terms};
use pepcert_kernel::{Atom, Goal, Value};
use pepcert_method::{Error, Expr, Kind, Sources, Var};

/// A higher power is an unknown of its own.
const MAX_EXPONENT: i32 = 16;

/// A theory and a goal that say nothing.
pub struct Blank {
    theory: Theory,
    goal: Goal,
}

impl Blank {
    pub fn new() -> Result<Blank, Error> {
        let theory = Theory::new(&Sources::single("blank.pep", "method blank\nlemma blank: 0 <= 0 by auto"))?;
        Ok(Blank { goal: Goal::of_claim(theory.program(), 0), theory })
    }
}

/// Quotients of polynomials in the method's scalars, and combinations of its points with such coefficients.
pub struct Formulas<'a> {
    context: Context<'a>,
    /// What each unknown stands for, by the id of its variable.
    meanings: Vec<(u64, Expr)>,
    unknowns: Vec<Var>,
}

fn is_arithmetic(expr: &Expr) -> bool {
    match expr.kind {
        Kind::Power => (-MAX_EXPONENT..=MAX_EXPONENT).any(|exponent| expr.operands[1].is_integer(exponent)),
        Kind::Number(_) | Kind::Origin | Kind::Negation | Kind::Inverse | Kind::Sum | Kind::Product | Kind::Sqrt => {
            true
        }
        _ => false,
    }
}

impl<'a> Formulas<'a> {
    pub fn new(blank: &'a Blank) -> Option<Formulas<'a>> {
        let context = Context::new(blank.theory.setting(), &blank.goal, &Derivation::default()).ok()?;
        Some(Formulas { context, meanings: Vec::new(), unknowns: Vec::new() })
    }

    pub fn ring(&self) -> &Ring {
        self.context.ring()
    }

    /// With an unknown in the place of each part that is no arithmetic.
    fn in_unknowns(&mut self, expr: &Expr) -> Expr {
        if is_arithmetic(expr) {
            return expr.with_operands(expr.operands.iter().map(|operand| self.in_unknowns(operand)).collect());
        }
        let key = expr.key();
        if let Some(at) = self.meanings.iter().position(|meaning| meaning.1.key() == key) {
            return self.unknowns[at].expr();
        }
        let unknown = Var::fresh("unknown", expr.ty, false);
        self.meanings.push((unknown.id, expr.clone()));
        self.unknowns.push(unknown.clone());
        unknown.expr()
    }

    pub fn value(&mut self, expr: &Expr) -> Option<Value> {
        let expr = self.in_unknowns(expr);
        // Each part can ask for one sign.
        for _ in 0..=expr.size {
            match self.context.evaluate(&expr) {
                Ok(value) => return Some(value),
                Err(Fault::Sign { expr: part, needed, .. }) => {
                    let supposed = self.context.supposing(&part.has(needed)).ok();
                    self.context = supposed.filter(|context| !context.is_contradictory())?;
                }
                Err(_) => break,
            }
        }
        None
    }

    pub fn scalar(&mut self, expr: &Expr) -> Option<Ratio> {
        Some(self.value(expr)?.coefficient(Atom::One))
    }

    /// The atom of an element or of an oracle's answer.
    pub fn atom(&mut self, point: &Expr) -> Option<Atom> {
        self.value(point)?.terms().next().map(|term| term.0)
    }

    pub fn point(&self, atom: Atom) -> Option<Expr> {
        let Atom::Vector(position) = atom else { return None };
        Some(self.context.atoms()[position].substitute(&self.meanings))
    }

    pub fn expr(&self, formula: &Ratio) -> Expr {
        let symbols: Vec<Expr> = self.context.symbols().iter().map(|own| own.substitute(&self.meanings)).collect();
        Express::new(&symbols, self.ring()).with_signs(|_| Signs::NONZERO).ratio(formula)
    }

    pub fn length(&self, formula: &Ratio) -> usize {
        terms::length(&self.expr(formula))
    }

    pub fn quotient(&self, a: &Ratio, b: &Ratio) -> Option<Ratio> {
        self.ring().mul(a, &self.ring().inverse(b).ok()?).ok()
    }

    /// The formula as `above / below`, without fractions in either.
    pub fn split(&self, formula: &Ratio) -> Option<(Ratio, Ratio)> {
        let scale = Ratio::from(integer(formula.scale().numer().clone()));
        let above = self.ring().mul(&scale, &formula.numerator().clone().into()).ok()?;
        Some((above.clone(), self.quotient(&above, formula)?))
    }
}

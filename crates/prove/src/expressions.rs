//! Expressions for the values of a derivation.

use pepcert_elaborate::Context;
use pepcert_express::{Express, terms};
use pepcert_kernel::{Atom, Value};
use pepcert_method::{Expr, Key};

pub trait Expressions {
    /// With all that the derivation knows of its symbols.
    fn express(&self) -> Express<'_>;
    /// The same, with other names for the symbols.
    fn express_in<'a>(&'a self, symbols: &'a [Expr]) -> Express<'a>;
    fn atom_expr(&self, atom: Atom) -> Expr;
    fn value_expr(&self, value: &Value) -> Expr;
    /// Expressions with one key have one value in this derivation.
    fn key_of(&self, expr: &Expr) -> Key;
}

impl Expressions for Context<'_> {
    fn express(&self) -> Express<'_> {
        self.express_in(self.symbols())
    }

    fn express_in<'a>(&'a self, symbols: &'a [Expr]) -> Express<'a> {
        Express::new(symbols, self.ring())
            .with_signs(|poly| self.ratio_signs(&poly.clone().into()))
            .with_divisors(self.known().map(|known| known.0))
    }

    fn atom_expr(&self, atom: Atom) -> Expr {
        let atoms = self.atoms();
        match atom {
            Atom::One => Expr::integer(1),
            Atom::Vector(a) | Atom::Quantity(a) => atoms[a].clone(),
            Atom::Inner(a, b) if a == b => terms::norm_squared(&atoms[a]),
            Atom::Inner(a, b) => terms::inner(&atoms[a], &atoms[b]),
        }
    }

    fn value_expr(&self, value: &Value) -> Expr {
        self.express().value(value, |atom| self.atom_expr(atom))
    }

    fn key_of(&self, expr: &Expr) -> Key {
        self.normal(expr).key()
    }
}

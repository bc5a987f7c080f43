//! Expressions for the values of a derivation.

use pepcert_elaborate::Context;
use pepcert_express::{Express, terms};
use pepcert_kernel::{Atom, Value};
use pepcert_method::Expr;

pub trait Expressions {
    /// With all that the derivation knows of its symbols.
    fn express(&self) -> Express<'_>;
    /// The same, with other names for the symbols.
    fn express_in<'a>(&'a self, symbols: &'a [Expr]) -> Express<'a>;
    fn atom_expr(&self, atom: Atom) -> Expr;
    fn value_expr(&self, value: &Value) -> Expr;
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
        terms::atom(atom, self.atoms())
    }

    fn value_expr(&self, value: &Value) -> Expr {
        self.express().value(value, |atom| self.atom_expr(atom))
    }
}

//! Symbols and roots to write in, and the way back from an expression to its value.

use pepcert_algebra::{Poly, Ratio, Ring, Rule};
use pepcert_core::{Expr, Kind, Type, Var};
use pepcert_express::{Express, terms};

pub struct Setting {
    pub symbols: Vec<Expr>,
    pub ring: Ring,
}

impl Setting {
    /// The symbols are `a`, `b`, `c`, `sqrt(2)`, `sqrt(3)` and `sqrt(a)`.
    pub fn new() -> Setting {
        let symbols = ["a", "b", "c"].map(|name| Var::fresh(name, Type::Scalar, false).expr()).to_vec();
        let mut setting = Setting { symbols, ring: Ring::default() };
        for radicand in [Expr::integer(2), Expr::integer(3), setting.symbols[0].clone()] {
            let value = setting.read(&radicand);
            setting.ring.rules.push(Rule { symbol: setting.symbols.len(), degree: 2, value });
            setting.symbols.push(terms::sqrt(&radicand));
        }
        setting
    }

    pub fn express(&self) -> Express<'_> {
        Express::new(&self.symbols, &self.ring)
    }

    pub fn read(&self, expr: &Expr) -> Ratio {
        if let Some(symbol) = self.symbols.iter().position(|symbol| symbol.key() == expr.key()) {
            return Poly::symbol(symbol).into();
        }
        let ring = &self.ring;
        let parts: Vec<Ratio> = expr.operands.iter().map(|operand| self.read(operand)).collect();
        match &expr.kind {
            Kind::Number(value) => value.clone().into(),
            Kind::Negation => parts[0].negated(),
            Kind::Inverse => ring.inverse(&parts[0]).unwrap(),
            Kind::Sum => parts.iter().fold(Ratio::integer(0), |sum, part| ring.add(&sum, part).unwrap()),
            Kind::Product => parts.iter().fold(Ratio::integer(1), |product, part| ring.mul(&product, part).unwrap()),
            Kind::Power => {
                let exponent = parts[1].as_rational().unwrap().to_integer();
                ring.pow(&parts[0], exponent.try_into().unwrap()).unwrap()
            }
            other => panic!("{other:?} is in no formula"),
        }
    }
}

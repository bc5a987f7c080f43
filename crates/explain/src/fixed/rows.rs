//! The vectors, scalars and inequalities of a problem for one N, as formulas.

use super::{Result, fault};
use crate::document::{Block, Line, say, words};
use crate::math::{Function, Math, Notation};
use crate::proofs::axiom_wording;
use pepcert_algebra::{Interval, Real, Reals};
use pepcert_method::gram::{Combination, Form, Gram, Node, Origin, Row, merged};
use pepcert_method::{Condition, Expr, Kind, Query, Slot, Span, Type, Var};

pub struct Rows<'a> {
    pub notation: &'a Notation<'a>,
    pub gram: &'a Gram<Real>,
    pub reals: &'a Reals,
    /// The letters for points with no name, and for minima.
    letters: [String; 2],
}

impl<'a> Rows<'a> {
    pub fn new(notation: &'a Notation<'a>, gram: &'a Gram<Real>, reals: &'a Reals) -> Rows<'a> {
        Rows { notation, gram, reals, letters: [notation.unused(&["p", "r", "e"]), notation.unused(&["m", "c", "t"])] }
    }

    pub fn number(&self, value: &Real) -> Math {
        Math::enclosed(&Interval::of_real(value, self.reals.bits()))
    }

    fn query(&self, query: Query, member: usize, point: Expr) -> Expr {
        let ty = if query == Query::Value { Type::Quantity } else { Type::Vector };
        Expr::new(Kind::Oracle(query, self.gram.members[member].id), vec![point], ty, Span::NONE)
    }

    /// The members' samples, each with the position of its member.
    fn samples(&self) -> impl Iterator<Item = (usize, &pepcert_method::gram::Sample)> {
        self.gram.members.iter().enumerate().flat_map(|(at, member)| member.samples.iter().map(move |own| (at, own)))
    }

    /// A vector that has a name.
    fn expr(&self, vector: usize) -> Expr {
        let name = &self.gram.names[vector];
        let element = |name: &str, indices: Vec<i64>| {
            Expr::new(
                Kind::Element(name.into()),
                indices.into_iter().map(Expr::integer).collect(),
                Type::Vector,
                Span::NONE,
            )
        };
        if let Some((own, _)) = self.gram.points.iter().find(|own| own.1 == vector) {
            return element(&own.name, own.indices.clone());
        }
        match (name.split_once('#'), self.samples().find(|(_, own)| own.gradient == vector)) {
            (Some((kind @ ("point" | "unused"), count)), _) => {
                let primes = if kind == "point" { "" } else { "'" };
                element(&format!("{}{primes}", self.letters[0]), count.parse().into_iter().collect())
            }
            (_, Some((member, sample))) => self.query(Query::Gradient, member, self.expr(sample.point)),
            _ => element(name, Vec::new()),
        }
    }

    pub fn vector(&self, vector: usize) -> Math {
        self.notation.math(&self.expr(vector))
    }

    /// In terms of vectors that have names.
    pub fn combination(&self, terms: &Combination<Real>) -> Math {
        let (mut pending, mut named) = (merged(self.reals, terms.clone()), Vec::new());
        pending.sort_by_key(|term| term.0);
        while let Some((at, factor)) = pending.pop() {
            match &self.gram.vectors.0[at] {
                Node::Sum(parts) if self.gram.names[at].is_empty() => {
                    pending.extend(parts.iter().map(|(part, own)| (*part, self.reals.mul(&factor, own))));
                    pending = merged(self.reals, pending);
                    pending.sort_by_key(|term| term.0);
                }
                _ => named.push(Math::product([self.number(&factor), self.vector(at)])),
            }
        }
        Math::total(named)
    }

    pub fn scalar(&self, scalar: usize) -> Math {
        match self.samples().find(|(_, own)| own.value == Some(scalar)) {
            Some((member, sample)) => self.notation.math(&self.query(Query::Value, member, self.expr(sample.point))),
            None => Math::indexed(
                &self.letters[1],
                self.gram.scalars[scalar].trim_start_matches("min#").parse().unwrap_or(0),
            ),
        }
    }

    pub fn form(&self, form: &Form<Real>) -> Math {
        let scalars = form.scalars.iter().map(|(at, factor)| Math::product([self.number(factor), self.scalar(*at)]));
        let products = form.products.iter().map(|product| {
            let (left, right) = (self.combination(&product.left), self.combination(&product.right));
            let inner = match left.to_string() == right.to_string() {
                true => Math::Apply(Function::NormSquared, vec![left]),
                false => Math::Apply(Function::Inner, vec![left, right]),
            };
            Math::product([self.number(&product.coefficient), inner])
        });
        Math::total([self.number(&form.constant)].into_iter().chain(scalars).chain(products))
    }

    /// The points of samples that the method does not name, and the minima.
    pub fn definitions(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        for (at, node) in
            self.gram.vectors.0.iter().enumerate().filter(|entry| self.gram.names[entry.0].starts_with("point#"))
        {
            let value = match (node, self.samples().find(|(_, own)| own.gradient == at)) {
                (Node::Sum(parts), _) => self.combination(parts),
                (_, Some((member, own))) => {
                    self.notation.math(&self.query(Query::Gradient, member, self.expr(own.point)))
                }
                _ => continue,
            };
            blocks.push(Block::Formula(self.vector(at).related("=", value)));
        }
        for scalar in 0..self.gram.scalars.len() {
            let part = |row: &pepcert_method::gram::Listed<Real>| {
                let scalars = row.form.scalars.iter().filter(|term| term.0 != scalar).cloned().collect();
                self.form(&Form { scalars, ..row.form.clone() })
            };
            let parts: Vec<_> =
                self.gram.listed.iter().filter(|row| row.origin == Origin::Least(scalar)).map(part).collect();
            if !parts.is_empty() {
                blocks
                    .push(Block::Formula(self.scalar(scalar).related("=", Math::Apply(Function::Word("min"), parts))));
            }
        }
        if blocks.is_empty() { blocks } else { [vec![say!["Write"]], blocks].concat() }
    }

    /// A class inequality at two points, each with its gradient.
    pub fn axiom(&self, member: usize, axiom: usize, points: [(Expr, Expr); 2]) -> Result<Condition> {
        let own = &self.gram.members[member];
        let statement = own.class.axiom(own.axioms[axiom].name).map(|axiom| &axiom.statement);
        let values = self.notation.program.oracles[own.id].class.iter().flat_map(|class| &class.1);
        let mut binding: Vec<_> = own.class.parameters.iter().map(|var| var.id).zip(values.cloned()).collect();
        for (slot, (point, gradient)) in Slot::both().iter().zip(points) {
            let value = self.query(Query::Value, member, point.clone());
            binding.extend([(slot.point.id, point), (slot.gradient.id, gradient), (slot.value.id, value)]);
        }
        statement
            .map(|statement| statement.substitute(&binding))
            .ok_or_else(|| fault("the class has no such inequality"))
    }

    /// The same at any points u and v.
    pub fn general_axiom(&self, member: usize, axiom: usize) -> Result<Condition> {
        let point = |name| Var::fresh(name, Type::Vector, false).expr();
        self.axiom(
            member,
            axiom,
            ["u", "v"].map(|name| (point(name), self.query(Query::Gradient, member, point(name)))),
        )
    }

    pub fn axiom_name(&self, member: usize, axiom: usize) -> Line {
        let own = &self.gram.members[member];
        words![axiom_wording(own.axioms[axiom].name), self.notation.oracle(own.id)]
    }

    /// The points at which a row applies a class inequality.
    pub fn points(&self, row: Row) -> Vec<Math> {
        let Row::Axiom { member, axiom, u, v } = row else { return Vec::new() };
        let own = &self.gram.members[member];
        [u, v].iter().take(own.axioms[axiom].points).map(|&at| self.vector(own.samples[at].point)).collect()
    }

    /// Where a row comes from, and what is at least zero.
    pub fn written_out(&self, row: Row) -> Result<(Line, Math)> {
        Ok(match row {
            Row::Axiom { member, axiom, u, v } => {
                let sample = |at: usize| self.gram.members[member].samples[at];
                let points = [u, v].map(|at| (self.expr(sample(at).point), self.expr(sample(at).gradient)));
                let place = match &self.points(row)[..] {
                    [one] => one.clone(),
                    both => Math::Tuple(both.to_vec()),
                };
                (
                    words![self.axiom_name(member, axiom), " at ", place],
                    self.notation.slack(&self.axiom(member, axiom, points)?).0,
                )
            }
            Row::Listed(at) => {
                let own = &self.gram.listed[at];
                let origin = match own.origin {
                    Origin::Least(scalar) => words!["the definition of ", self.scalar(scalar)],
                    Origin::Meaning if own.name.starts_with("minimum") => words!["the minimality of the solution"],
                    Origin::Meaning => words!["the sign of an indicator"],
                    Origin::Hypothesis if own.name.starts_with("given#") => words!["a condition of the theorem"],
                    Origin::Class(member) => {
                        let member = self.notation.oracle(self.gram.members[member].id);
                        words![crate::document::code(&own.name), ", by the class of ", member]
                    }
                    Origin::Hypothesis => words!["the assumption ", crate::document::code(&own.name)],
                };
                (origin, self.form(&own.form))
            }
        })
    }
}

//! The vectors, scalars and inequalities of a problem for one N, as formulas.

use super::{Result, fault};
use crate::document::{Block, Line, code, say, words};
use crate::math::{Function, Math, Notation, query};
use crate::{classes, steps};
use pepcert_algebra::Signs;
use pepcert_fixed::gram::{Combination, Form, Gram, Node, Origin, Row, merged};
use pepcert_fixed::{Interval, Real, Reals};
use pepcert_method::{Condition, Expr, Kind, Name, OracleId, Query, Span, Type};
use std::collections::HashMap;

/// An inequality of a class, at any points.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Law {
    Axiom(OracleId, &'static str),
    /// Of two blocks.
    Orthogonal(OracleId, OracleId),
}

/// A law and its points, each with its gradient if the row names one.
pub struct Use {
    pub law: Law,
    points: Vec<(usize, Option<usize>)>,
}

pub struct Rows<'a> {
    pub notation: &'a Notation<'a>,
    pub gram: &'a Gram<Real>,
    pub reals: &'a Reals,
    /// The letters for points with no name, and for minima.
    letters: [String; 2],
    by_name: HashMap<&'a str, usize>,
}

impl<'a> Rows<'a> {
    pub fn new(notation: &'a Notation<'a>, gram: &'a Gram<Real>, reals: &'a Reals) -> Rows<'a> {
        let letters = [notation.unused(&["p", "r", "e"]), notation.unused(&["m", "c", "t"])];
        Rows { notation, gram, reals, letters, by_name: gram.names.iter().map(|name| &**name).zip(0..).collect() }
    }

    pub fn number(&self, value: &Real) -> Math {
        Math::enclosed(&Interval::of_real(value, self.reals.bits()))
    }

    fn query(&self, kind: Query, member: usize, point: Expr) -> Expr {
        query(kind, self.gram.members[member].id, point)
    }

    /// The members' samples, each with the position of its member.
    fn samples(&self) -> impl Iterator<Item = (usize, &pepcert_fixed::gram::Sample)> {
        self.gram.members.iter().enumerate().flat_map(|(at, member)| member.samples.iter().map(move |own| (at, own)))
    }

    /// A vector that has a name.
    pub fn expr(&self, vector: usize) -> Expr {
        let name = &self.gram.names[vector];
        let element = |name: &str, indices: Vec<i64>| {
            Expr::new(
                Kind::Element(pepcert_method::FamilyName::undeclared(name)),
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
            let part = |row: &pepcert_fixed::gram::Listed<Real>| {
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

    /// Reads `FIRST, SECOND`, where a comma may also stand between the indices of one point.
    fn pair<T>(text: &str, read: impl Fn(&str) -> Option<T>) -> Option<[T; 2]> {
        text.match_indices(", ").find_map(|(at, _)| Some([read(&text[..at])?, read(&text[at + 2..])?]))
    }

    /// A listed row of a class is known by its name: `growth(f, xs, x[1])` or `orthogonal(f.block1(a), f.block2(b))`.
    fn listed_use(&self, member: usize, name: &str) -> Option<Use> {
        let (head, arguments) = name.strip_suffix(')')?.split_once('(')?;
        let point = |name: &str| Some((*self.by_name.get(name)?, None));
        let own = &self.gram.members[member];
        let Some(axiom) = own.class.axiom(head) else {
            let part = |text: &str| {
                let (block, at) = text.strip_suffix(')')?.split_once('(')?;
                Some((self.gram.members.iter().find(|own| own.name == Name::from(block))?.id, point(at)?))
            };
            let [(first, u), (second, v)] = Self::pair(arguments, part)?;
            return Some(Use { law: Law::Orthogonal(first, second), points: vec![u, v] });
        };
        let points = arguments.split_once(", ")?.1;
        let points = if axiom.points == 1 { vec![point(points)?] } else { Self::pair(points, point)?.into() };
        Some(Use { law: Law::Axiom(own.id, axiom.name), points })
    }

    /// `None` unless the row is an inequality of a class.
    pub fn as_use(&self, row: Row) -> Option<Use> {
        match row {
            Row::Axiom { member, axiom, u, v } => {
                let (own, axiom) = (&self.gram.members[member], &self.gram.members[member].axioms[axiom]);
                let points = [u, v].map(|at| (own.samples[at].point, Some(own.samples[at].gradient)));
                Some(Use { law: Law::Axiom(own.id, axiom.name), points: points[..axiom.points].into() })
            }
            Row::Listed(at) => match self.gram.listed[at].origin {
                Origin::Class(member) => self.listed_use(member, &self.gram.listed[at].name),
                _ => None,
            },
        }
    }

    fn law_at(&self, law: Law, points: [(Expr, Option<Expr>); 2]) -> Result<Condition> {
        match law {
            Law::Axiom(member, name) => classes::axiom(self.notation, member, name, points)
                .ok_or_else(|| fault("the class has no such inequality")),
            Law::Orthogonal(first, second) => {
                let parts =
                    [first, second].into_iter().zip(points).map(|(block, own)| query(Query::Gradient, block, own.0));
                let left = Expr::new(Kind::Inner, parts.collect(), Type::Quantity, Span::NONE);
                Ok(Condition { left, signs: Signs::ZERO, right: Expr::integer(0) })
            }
        }
    }

    /// The law at the points of `Notation::any_points`.
    pub fn general(&self, law: Law) -> Result<Condition> {
        self.law_at(law, self.notation.any_points().map(|name| (classes::point(&name), None)))
    }

    pub fn law_name(&self, law: Law) -> Line {
        match law {
            Law::Axiom(member, name) => classes::axiom_name(self.notation, name, member),
            Law::Orthogonal(first, second) => {
                words![
                    "orthogonality of the blocks ",
                    self.notation.oracle(first),
                    " and ",
                    self.notation.oracle(second)
                ]
            }
        }
    }

    pub fn points(&self, own: &Use) -> Vec<Math> {
        own.points.iter().map(|point| self.vector(point.0)).collect()
    }

    /// Where a row comes from, and what is at least zero.
    pub fn written_out(&self, row: Row) -> Result<(Line, Math)> {
        if let Some(own) = self.as_use(row) {
            let points = [0, own.points.len() - 1].map(|at| own.points[at]);
            let points = points.map(|(point, gradient)| (self.expr(point), gradient.map(|at| self.expr(at))));
            let place = match &self.points(&own)[..] {
                [one] => one.clone(),
                both => Math::Tuple(both.to_vec()),
            };
            let slack = self.notation.slack(&self.law_at(own.law, points)?).0;
            return Ok((words![self.law_name(own.law), " at ", place], slack));
        }
        let (program, Row::Listed(at)) = (self.notation.program, row) else { return Err(fault("no such row")) };
        let own = &self.gram.listed[at];
        let claim = own.name.split(['[', '#']).next().and_then(|name| program.find_claim(name));
        let origin = match (own.origin, claim) {
            (Origin::Least(scalar), _) => words!["the definition of ", self.scalar(scalar)],
            (Origin::Meaning, _) if own.name.starts_with("minimum") => words!["the minimality of the solution"],
            (Origin::Meaning, _) => words!["the sign of an indicator"],
            (Origin::Hypothesis, _) if own.name.starts_with("given#") => words!["a condition of the theorem"],
            (Origin::Hypothesis, Some(claim)) => steps::hypothesis_name(program, &program.claims[claim], &own.name),
            _ => words![code(&own.name)],
        };
        Ok((origin, self.form(&own.form)))
    }
}

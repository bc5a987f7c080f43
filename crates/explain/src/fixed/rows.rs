//! The vectors, scalars and inequalities of a problem for one N, as formulas.

use super::{Result, element, fault};
use crate::document::{Block, TextLine, code, say, words};
use crate::math::{Math, MathFunction, Notation, query};
use crate::{classes, steps};
use pepcert_algebra::Signs;
use pepcert_fixed::gram::{
    Combination, Form, Gram, MemberQuery, Origin, Row, ScalarName, VectorName, VectorNode, merged,
};
use pepcert_fixed::{Interval, Real, Reals};
use pepcert_method::{Condition, Expr, Kind, OracleId, Query, Span, Type};

/// An inequality of a class, at any points.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Law {
    /// With its position in `Core::axioms`.
    Axiom(OracleId, usize),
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
}

impl<'a> Rows<'a> {
    pub fn new(notation: &'a Notation<'a>, gram: &'a Gram<Real>, reals: &'a Reals) -> Rows<'a> {
        let letters = [notation.unused(&["p", "r", "e"]), notation.unused(&["m", "c", "t"])];
        Rows { notation, gram, reals, letters }
    }

    pub fn number(&self, value: &Real) -> Math {
        Math::enclosed(&Interval::of_real(value, self.reals.bits()))
    }

    fn query(&self, kind: Query, MemberQuery { member, point }: MemberQuery) -> Expr {
        query(kind, self.gram.members[member].id, self.expr(point))
    }

    /// The first question to which a vector is the answer.
    fn question(&self, gradient: usize) -> Option<MemberQuery> {
        self.gram.members.iter().enumerate().find_map(|(member, own)| {
            let sample = own.samples.iter().find(|sample| sample.gradient == gradient)?;
            Some(MemberQuery { member, point: sample.point })
        })
    }

    /// A vector that has a name.
    pub fn expr(&self, vector: usize) -> Expr {
        let letter = &self.letters[0];
        match self.gram.names[vector] {
            Some(VectorName::Element(at)) => element(&self.gram.points[at].0.name, &self.gram.points[at].0.indices),
            Some(VectorName::Point(count)) => element(letter, &[count as i64]),
            Some(VectorName::Unused(count)) => element(&format!("{letter}'"), &[count as i64]),
            Some(VectorName::Gradient(question)) => self.query(Query::Gradient, question),
            None => self.question(vector).map_or_else(|| element("", &[]), |own| self.query(Query::Gradient, own)),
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
                VectorNode::Sum(parts) if self.gram.names[at].is_none() => {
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
        match self.gram.scalars[scalar] {
            Some(ScalarName::Value(question)) => self.notation.math(&self.query(Query::Value, question)),
            Some(ScalarName::Least(count)) => Math::indexed(&self.letters[1], count),
            None => Math::letter(&self.letters[1]),
        }
    }

    pub fn form(&self, form: &Form<Real>) -> Math {
        let scalars = form.scalars.iter().map(|(at, factor)| Math::product([self.number(factor), self.scalar(*at)]));
        let products = form.products.iter().map(|product| {
            let (left, right) = (self.combination(&product.left), self.combination(&product.right));
            let inner = match left.to_string() == right.to_string() {
                true => Math::Apply(MathFunction::NormSquared, vec![left]),
                false => Math::Apply(MathFunction::Inner, vec![left, right]),
            };
            Math::product([self.number(&product.coefficient), inner])
        });
        Math::total([self.number(&form.constant)].into_iter().chain(scalars).chain(products))
    }

    /// The points of samples that the method does not name, and the minima.
    pub fn definitions(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        let is_unnamed = |&at: &usize| matches!(self.gram.names[at], Some(VectorName::Point(_)));
        for at in (0..self.gram.names.len()).filter(is_unnamed) {
            let value = match (&self.gram.vectors.0[at], self.question(at)) {
                (VectorNode::Sum(parts), _) => self.combination(parts),
                (_, Some(question)) => self.notation.math(&self.query(Query::Gradient, question)),
                _ => continue,
            };
            blocks.push(Block::Formula(self.vector(at).related("=", value)));
        }
        for scalar in 0..self.gram.scalars.len() {
            let part = |row: Row| {
                let mut form = self.gram.form(row);
                form.scalars.retain(|term| term.0 != scalar);
                self.form(&form)
            };
            let parts: Vec<_> = self.gram.parts(scalar).map(part).collect();
            if !parts.is_empty() {
                blocks.push(Block::Formula(
                    self.scalar(scalar).related("=", Math::Apply(MathFunction::Word("min"), parts)),
                ));
            }
        }
        if blocks.is_empty() { blocks } else { [vec![say!["Write"]], blocks].concat() }
    }

    fn law(&self, member: usize, axiom: &str) -> Option<Law> {
        let id = self.gram.members[member].id;
        Some(Law::Axiom(id, self.notation.program.find_axiom(id, axiom)?))
    }

    /// `None` unless the row is an inequality of a class.
    pub fn as_use(&self, row: Row) -> Option<Use> {
        match row {
            Row::Axiom { member, axiom, u, v } => {
                let (own, axiom) = (&self.gram.members[member], &self.gram.members[member].axioms[axiom]);
                let points = [u, v].map(|at| (own.samples[at].point, Some(own.samples[at].gradient)));
                Some(Use { law: self.law(member, &axiom.name)?, points: points[..axiom.points].into() })
            }
            Row::Listed(at) => match self.gram.listed[at].origin {
                Origin::Axiom { member, ref axiom, ref points } => Some(Use {
                    law: self.law(member, axiom)?,
                    points: points.iter().map(|&point| (point, None)).collect(),
                }),
                Origin::Orthogonal(questions) => {
                    let [first, second] = questions.map(|own| self.gram.members[own.member].id);
                    Some(Use {
                        law: Law::Orthogonal(first, second),
                        points: questions.map(|own| (own.point, None)).into(),
                    })
                }
                _ => None,
            },
        }
    }

    fn law_at(&self, law: Law, points: &[(Expr, Option<Expr>)]) -> Condition {
        match law {
            Law::Axiom(member, position) => classes::axiom(self.notation, member, position, points),
            Law::Orthogonal(first, second) => {
                let blocks = [first, second].into_iter().zip(points);
                let parts = blocks.map(|(block, own)| query(Query::Gradient, block, own.0.clone()));
                Expr::new(Kind::Inner, parts.collect(), Type::Quantity, Span::NONE).has(Signs::ZERO)
            }
        }
    }

    /// Names for the points of the law, and the law at those.
    pub fn general(&self, law: Law) -> (Vec<String>, Condition) {
        let names = match law {
            Law::Axiom(member, at) => classes::point_names(self.notation, &self.notation.program.axioms(member)[at]),
            Law::Orthogonal(..) => self.notation.any_points().into(),
        };
        let condition = self.law_at(law, &names.iter().map(|name| (classes::point(name), None)).collect::<Vec<_>>());
        (names, condition)
    }

    pub fn law_name(&self, law: Law) -> TextLine {
        match law {
            Law::Axiom(member, position) => classes::axiom_name(self.notation, position, member),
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
    pub fn written_out(&self, row: Row) -> Result<(TextLine, Math)> {
        if let Some(own) = self.as_use(row) {
            let named =
                |&(point, gradient): &(usize, Option<usize>)| (self.expr(point), gradient.map(|at| self.expr(at)));
            let points: Vec<_> = own.points.iter().map(named).collect();
            let place = match &self.points(&own)[..] {
                [] => words![""],
                [one] => words![" at ", one.clone()],
                several => words![" at ", Math::Tuple(several.to_vec())],
            };
            let slack = self.notation.slack(&self.law_at(own.law, &points)).0;
            return Ok((words![self.law_name(own.law), place], slack));
        }
        let (program, Row::Listed(at)) = (self.notation.program, row) else { return Err(fault("no such row")) };
        let own = &self.gram.listed[at];
        let origin = match &own.origin {
            Origin::Least { scalar, .. } => words!["the definition of ", self.scalar(*scalar)],
            Origin::Minimum { .. } => words!["the minimality of the solution"],
            Origin::Nonnegative(_) => words!["the sign of an indicator"],
            Origin::Given(_) => words!["a condition of the theorem"],
            Origin::Assumption { label, .. } if let Some(claim) = program.find_claim(&label.name) => {
                steps::hypothesis_name(program, &program.claims[claim], &self.gram.row_text(row))
            }
            _ => words![code(&self.gram.row_text(row))],
        };
        Ok((origin, self.form(&own.form)))
    }
}

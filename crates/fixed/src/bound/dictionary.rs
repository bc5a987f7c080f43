//! Finds what the names in a certificate stand for. This is the only place where such a name is read.

use crate::Real;
use crate::gram::{Gram, Row, ScalarName, VectorName};
use pepcert_algebra::budget;
use std::collections::HashMap;

pub(super) struct Dictionary<'a> {
    gram: &'a Gram<Real>,
    /// The free vectors in order, each with its name.
    pub free: Vec<(usize, String)>,
    /// For each member, its samples by the names of their points.
    pub samples: Vec<HashMap<String, usize>>,
    listed: HashMap<String, usize>,
    minima: HashMap<String, usize>,
}

impl<'a> Dictionary<'a> {
    pub fn new(gram: &'a Gram<Real>) -> Self {
        let counted = |text: String| {
            budget::keep(text.len());
            text
        };
        // The run has counted the names of its elements and its hypotheses, once each.
        let free = gram.vectors.free().into_iter().map(|at| match gram.names[at] {
            Some(VectorName::Element(_)) => (at, gram.vector_text(at)),
            _ => (at, counted(gram.vector_text(at))),
        });
        let samples = gram.members.iter().map(|member| {
            member.samples.iter().map(|sample| counted(gram.vector_text(sample.point))).zip(0..).collect()
        });
        let listed = gram.listed.iter().enumerate().map(|(at, row)| {
            let text = gram.row_text(Row::Listed(at));
            let is_counted = row.origin.is_hypothesis() && row.origin.points().is_empty();
            (if is_counted { text } else { counted(text) }, at)
        });
        let minima = (0..gram.scalars.len()).filter(|&at| matches!(gram.scalars[at], Some(ScalarName::Least(_))));
        Dictionary {
            gram,
            free: free.collect(),
            samples: samples.collect(),
            listed: listed.collect(),
            minima: minima.map(|at| (gram.scalar_text(at), at)).collect(),
        }
    }

    /// A position in `Gram::members`.
    pub fn member(&self, name: &str) -> Option<usize> {
        self.gram.members.iter().position(|member| &*member.name == name)
    }

    /// The scalar that is this `min`.
    pub fn least(&self, name: &str) -> Option<usize> {
        self.minima.get(name).copied()
    }

    /// The inverse of `Gram::row_text`. The rows of axioms are too many to list, so their names are taken apart.
    pub fn row(&self, name: &str) -> Option<Row> {
        if let Some(&at) = self.listed.get(name) {
            return Some(Row::Listed(at));
        }
        let (axiom, arguments) = name.strip_suffix(')')?.split_once('(')?;
        let (member, points) = arguments.split_once(", ")?;
        let member = self.member(member)?;
        let own = &self.gram.members[member];
        let axiom = own.axioms.iter().position(|template| *template.name == *axiom)?;
        // A comma may also stand between the indices of one point.
        let splits = points.match_indices(", ").map(|(at, _)| (&points[..at], &points[at + 2..]));
        let sample = |point: &str| self.samples[member].get(point).copied();
        let (u, v) = splits.chain([(points, points)]).find_map(|(u, v)| Some((sample(u)?, sample(v)?)))?;
        own.has_row(&own.axioms[axiom], u, v).then_some(Row::Axiom { member, axiom, u, v })
    }
}

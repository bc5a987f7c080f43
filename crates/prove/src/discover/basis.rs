//! The terms that a potential is combined from. Each vanishes when the method is at rest at a solution.

use super::state::{AskedPoint, Iteration};
use super::{DeadEnd, PotentialSetting};
use crate::expressions::Expressions;
use crate::leaf::Leaf;
use crate::weights::pencil::Pencil;
use pepcert_express::terms::{inner, norm_squared, sum};
use pepcert_kernel::{Atom, Value};
use pepcert_method::{Expr, Query};

/// For each state vector, how far from the solution it rests: a combination of the gradients there. In
/// Douglas-Rachford splitting that is not zero.
fn rest_offsets(
    leaf: &mut Leaf,
    iteration: &Iteration,
    index: &Expr,
    solution: &Expr,
) -> crate::failure::Result<Vec<Value>> {
    let mut value = |expr: &Expr| leaf.repairing(|context| context.evaluate(expr));
    let gradient = |member, point: &Expr| point.asked(Query::Gradient, member);
    let state = iteration.state.iter().map(|item| value(&iteration.at(item, index))).collect::<Result<Vec<_>, _>>()?;
    // At rest the state does not move, and each question is asked at the solution and has its answer.
    let moves =
        iteration.state.iter().map(|item| iteration.at(item, &index.shifted(1)).minus(&iteration.at(item, index)));
    let misses = iteration.asked.iter().map(|asked| iteration.at(&asked.point, index).minus(solution));
    let equations = moves.chain(misses).map(|expr| value(&expr)).collect::<Result<Vec<_>, _>>()?;
    let answer = |asked: &AskedPoint| {
        Ok((
            value(&gradient(asked.member, &iteration.at(&asked.point, index)))?,
            value(&gradient(asked.member, solution))?,
        ))
    };
    let answers = iteration.asked.iter().map(answer).collect::<crate::failure::Result<Vec<(Value, Value)>>>()?;
    let ring = leaf.context.ring();
    let column = |vector: &Value| {
        let atom = vector.terms().next().map_or(Atom::One, |term| term.0);
        let mut rows = equations
            .iter()
            .enumerate()
            .map(|(row, equation)| Value::term(Atom::Quantity(row), equation.coefficient(atom)));
        rows.try_fold(Value::default(), |sum, row| sum.added(ring, &row))
    };
    let mut offsets = vec![Value::default(); state.len()];
    let free: std::collections::BTreeSet<Atom> =
        answers.iter().flat_map(|answer| answer.1.terms().map(|term| term.0)).collect();
    for atom in free {
        let constant = answers.iter().try_fold(Value::default(), |sum, (asked, resting)| {
            sum.plus(ring, &resting.coefficient(atom), &column(asked)?)
        })?;
        let mut pencil = Pencil::new(
            ring,
            constant,
            state.iter().map(column).collect::<Result<Vec<_>, _>>()?.into_iter().enumerate(),
        )?;
        pencil.cancel_forced(ring)?;
        for (unknown, offset) in offsets.iter_mut().enumerate() {
            offset.add_term(ring, atom, &pencil.unknown(unknown))?;
        }
    }
    Ok(offsets)
}

impl PotentialSetting<'_> {
    /// For two runs side by side: how they differ in each vector of the state, and in each gradient.
    fn differences(&self, state: Vec<Expr>, asked: &[AskedPoint]) -> Result<Vec<Expr>, DeadEnd> {
        let gradients = asked.iter().filter(|asked| asked.gradient);
        let vectors = state.into_iter().chain(gradients.map(|own| own.point.asked(Query::Gradient, own.member)));
        let (first, second): (Vec<_>, Vec<_>) =
            vectors.partition(|vector| self.iteration.in_first_run(self.families, vector));
        if first.len() != second.len() {
            return Err(DeadEnd::Unsuitable(
                "it needs a solution point, or two runs of one method side by side".into(),
            ));
        }
        Ok(first.iter().zip(&second).map(|(a, b)| a.minus(b)).collect())
    }

    /// The vectors and the function values of a potential at the index `k`.
    fn ingredients(&self, leaf: &mut Leaf, k: &Expr, asked: &[AskedPoint]) -> Result<(Vec<Expr>, Vec<Expr>), DeadEnd> {
        let iteration = self.iteration;
        let state: Vec<Expr> = iteration.state.iter().map(|item| iteration.at(item, k)).collect();
        let Some((solution, members)) = &iteration.solution else {
            return Ok((self.differences(state, asked)?, Vec::new()));
        };
        let alone = members.len() == 1;
        let offsets =
            if alone { vec![Value::default(); state.len()] } else { rest_offsets(leaf, iteration, k, solution)? };
        // The first state vector is measured from the solution, and the others from it: these are the velocities.
        let mut vectors = Vec::new();
        for (position, item) in state.iter().enumerate() {
            let (from, resting) =
                if position == 0 { (solution, Value::default()) } else { (&state[0], offsets[0].clone()) };
            let offset =
                resting.minus(leaf.context.ring(), &offsets[position]).map_err(crate::failure::Failure::from)?;
            vectors.push(sum([item.minus(from), leaf.context.value_expr(&offset)]));
        }
        let excess =
            |kind, own: &AskedPoint| own.point.asked(kind, own.member).minus(&solution.asked(kind, own.member));
        for own in asked.iter().filter(|own| own.gradient) {
            vectors.push(if alone {
                own.point.asked(Query::Gradient, own.member)
            } else {
                excess(Query::Gradient, own)
            });
        }
        let mut values = Vec::new();
        for own in asked.iter().filter(|own| own.value) {
            let gap = excess(Query::Value, own);
            let slope = inner(&solution.asked(Query::Gradient, own.member), &own.point.minus(solution));
            values.push(if alone { gap } else { sum([gap, slope.negated()]) });
        }
        Ok((vectors, values))
    }

    /// The function values, the squares and the inner products, in that order.
    pub(super) fn basis(&self, leaf: &mut Leaf, k: &Expr, asked: &[AskedPoint]) -> Result<Vec<Expr>, DeadEnd> {
        let (vectors, mut terms) = self.ingredients(leaf, k, asked)?;
        terms.extend(vectors.iter().map(norm_squared));
        for (position, a) in vectors.iter().enumerate() {
            terms.extend(vectors[position + 1..].iter().map(|b| inner(a, b)));
        }
        Ok(terms)
    }
}

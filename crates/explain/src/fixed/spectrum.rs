//! The matrix inequality of a linear operator or a quadratic, and the vectors at which a certificate applies it.

use super::rows::Rows;
use crate::classes::point;
use crate::document::{Block, TextLine, say, words};
use crate::math::{Math, MathFunction, query};
use pepcert_fixed::Real;
use pepcert_fixed::gram::Combination;
use pepcert_method::Query;

/// More vectors than this are set aside.
const MOST_IN_LINE: usize = 6;

/// `weights` has, for each use, a combination of the samples of `member`. `first` numbers the first use.
pub fn uses(rows: &Rows, member: usize, weights: &[Combination<Real>], first: usize) -> Vec<Block> {
    let (notation, own) = (rows.notation, &rows.gram.members[member]);
    let (letter, hessian) = (notation.unused(&["d", "z", "q"]), notation.unused(&["H", "Q", "B"]));
    let spectrum = own.class.spectrum;
    let parameter = |at: usize| Some(notation.math(&notation.program.oracles[own.id].class.as_ref()?.1[at]));
    let image = |vector: Math| {
        let map = if own.class.linear { &notation.program.oracles[own.id].name[..] } else { &hessian[..] };
        Math::Name(notation.symbol(map), Vec::new(), vec![vector])
    };
    let mu = spectrum.and_then(|own| parameter(own.least?));
    let l = spectrum.and_then(|own| parameter(own.most)).unwrap_or(Math::count(0));
    let inner = |left: Math, right: Math| Math::Apply(MathFunction::Inner, vec![left, right]);
    let form = |u: Math, v: Math| match &mu {
        Some(mu) => inner(
            Math::sum([(false, image(u.clone())), (true, Math::product([mu.clone(), u]))]),
            Math::sum([(false, Math::product([l.clone(), v.clone()])), (true, image(v))]),
        ),
        None => {
            let square = if l.is("1") { l.clone() } else { Math::Power(Box::new([l.clone(), Math::count(2)])) };
            Math::sum([
                (false, Math::product([square, inner(u.clone(), v.clone())])),
                (true, inner(image(u), image(v))),
            ])
        }
    };
    let [u, v] = notation.any_points().map(|name| notation.math(&point(&name)));
    let (reason, scope): (TextLine, _) = match (own.class.linear, &mu) {
        (true, None) => (words!["the bound on the norm of ", notation.oracle(own.id)], "its points"),
        (true, Some(_)) => (words!["the bounds on the eigenvalues of ", notation.oracle(own.id)], "its points"),
        (false, _) => (
            words!["the bounds on the Hessian ", notation.name(&hessian), " of ", notation.oracle(own.id)],
            "differences of its points",
        ),
    };
    let d = notation.name(&letter);
    let mut blocks = vec![
        say!["By ", reason, ", the matrix with the entries"],
        Block::Formula(form(u.clone(), v.clone())),
        say![
            "is positive semidefinite, where ",
            u,
            " and ",
            v,
            format!(" run over {scope}. That is, each combination "),
            d.clone(),
            " of these has"
        ],
        Block::Formula(form(d.clone(), d).related(">=", Math::count(0))),
    ];
    let mut vectors = Vec::new();
    for (number, weights) in (first..).zip(weights) {
        let mut weights = weights.clone();
        weights.sort_by_key(|term| term.0);
        let combined = |shown: &dyn Fn(usize) -> Math| {
            let offset = |at: usize| match own.class.linear {
                true => shown(at),
                false if at == 0 => Math::count(0),
                false => Math::sum([(false, shown(at)), (true, shown(0))]),
            };
            Math::total(weights.iter().map(|(at, weight)| Math::product([rows.number(weight), offset(*at)])))
        };
        let name = Math::indexed(&letter, number);
        vectors.push(Block::Formula(name.clone().related("=", combined(&|at| rows.vector(own.samples[at].point)))));
        if !own.class.linear {
            let gradient = |at: usize| notation.math(&query(Query::Gradient, own.id, rows.expr(own.samples[at].point)));
            vectors.push(Block::Formula(image(name).related("=", combined(&gradient))));
        }
    }
    let lead = "Take this, each time with the weight 1, at";
    if weights.len() > MOST_IN_LINE {
        blocks.push(say![lead, format!(" {} combinations.", weights.len())]);
        blocks.push(Block::Aside("The combinations".into(), vectors));
    } else {
        blocks.extend([say![lead]].into_iter().chain(vectors));
    }
    blocks
}

//! Lemmas on the signs of a method's sequences. A proof may need them for its weights and divisors.

use crate::factors::element;
use crate::outline::horizon_plus;
use pepcert_algebra::Signs;
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Condition, Expr, Family, Program, Type, Var};
use pepcert_pep::sketch;
use pepcert_prove::proposal::{Proposal, upwards};

/// The run that suggests the lemmas.
const HORIZON: i64 = 8;
/// How far outside of 0 to N a sequence is looked at.
const MARGIN: i64 = 2;
/// Each with its name, the weakest first.
const BOUNDS: [(&str, Signs, i64); 3] =
    [("nonnegative", Signs::NONNEGATIVE, 0), ("positive", Signs::POSITIVE, 0), ("at_least_one", Signs::NONNEGATIVE, 1)];

/// For each sequence, the lower bounds that it has in one run, each over the indices at which it holds. None is proved.
pub fn conjectures(program: &Program, index: &Var, name: impl Fn(String) -> String) -> Vec<Proposal> {
    let Ok(mut run) = sketch(program, HORIZON as u32, &Settings::new()) else { return Vec::new() };
    let mut lemmas = Vec::new();
    let is_sequence = |family: &&Family| family.ty == Type::Scalar && family.indices == 1;
    for family in program.families.values().filter(is_sequence) {
        for (label, signs, bound) in BOUNDS {
            let at = |index: Expr| Condition {
                left: element(&family.name, vec![index]),
                signs,
                right: Expr::integer(bound),
            };
            let holds = |position: &i64| run.holds(&at(Expr::integer(*position))).unwrap_or(false);
            let good: Vec<i64> = (-MARGIN..=HORIZON + MARGIN).filter(holds).collect();
            let (Some(&first), Some(&last)) = (good.first(), good.last()) else { continue };
            let is_unbroken = good.len() as i64 == last - first + 1;
            if !is_unbroken || first > MARGIN || last < HORIZON - MARGIN {
                continue;
            }
            let range = upwards(index, &Expr::integer(first), &horizon_plus(last - HORIZON));
            lemmas.push(
                Proposal::lemma(&name(format!("{}_{label}", family.name.text.replace('.', "_"))), at(index.expr()))
                    .over(range),
            );
        }
    }
    lemmas
}

//! Leaves out terms and facts for as long as the rate allows. What remains is mostly the only proof of its kind, and so
//! has formulas for its coefficients.

use crate::ansatz::{Ansatz, Ingredient, Stage};
use crate::solve::{Anchor, Choices, Coefficient, Runs, solve};
use pepcert_method::Expr;
use pepcert_numerics::tolerance;
use pepcert_sdp::SolveSettings;
use std::collections::BTreeSet;

/// One way to make a proof simpler.
#[derive(Clone, Copy)]
enum Move {
    Without(Ingredient),
    Drop(usize),
    /// The slot gets this option.
    Weaken(usize, usize),
    /// The coefficient is the same at each index.
    Level(usize),
}

#[derive(Clone)]
pub struct Thinning<'a, 'p> {
    ansatz: &'a Ansatz<'p>,
    runs: &'a Runs<'p>,
    limits: &'a SolveSettings,
    pub choices: Choices,
    /// The share of the best gains that the choices keep.
    pub share: f64,
    /// Whether the facts of the start and the finish may go. Without them the potential may need other coefficients at
    /// its first and last index than its formulas give, so they stay until it has those.
    pub thins_ends: bool,
}

impl<'a, 'p> Thinning<'a, 'p> {
    pub fn new(ansatz: &'a Ansatz<'p>, runs: &'a Runs<'p>, anchor: Anchor, limits: &'a SolveSettings) -> Option<Self> {
        let choices = Choices::for_every_horizon(ansatz, anchor);
        if !runs.agree_at(anchor) {
            return None;
        }
        let share = solve(ansatz, runs, &choices, None, limits)?.share;
        Some(Thinning { ansatz, runs, limits, choices, share, thins_ends: false })
    }

    /// Takes up choices that were made elsewhere.
    pub fn solve_again(&mut self) -> Option<()> {
        self.share = solve(self.ansatz, self.runs, &self.choices, None, self.limits)?.share;
        self.keep_rate();
        Some(())
    }

    fn may_change(&self, slot: usize) -> bool {
        let is_at_end = matches!(self.ansatz.slots[slot].stage, Some(Stage::Start | Stage::Finish));
        self.choices.is_open(slot) && (self.thins_ends || !is_at_end)
    }

    /// What a reader would miss least comes first.
    fn moves(&self) -> Vec<Move> {
        let slots = &self.ansatz.slots;
        let used = || (0..slots.len()).rev().filter(|&slot| self.may_change(slot));
        let ingredients: BTreeSet<Ingredient> =
            used().flat_map(|slot| slots[slot].ingredients.iter().copied()).collect();
        let (last, others): (Vec<_>, Vec<_>) =
            ingredients.into_iter().rev().partition(|own| *own == Ingredient::LastPoint);
        let (vectors, points): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|own| matches!(own, Ingredient::Vector(_)));
        let (terms, facts): (Vec<_>, Vec<_>) = used().partition(|&slot| slots[slot].stage.is_none());
        let mut moves: Vec<Move> = [last, vectors].concat().into_iter().map(Move::Without).collect();
        moves.extend(terms.iter().map(|&slot| Move::Drop(slot)));
        moves.extend(terms.iter().map(|&slot| Move::Level(slot)));
        moves.extend(points.into_iter().map(Move::Without));
        moves.extend(facts.iter().map(|&slot| Move::Drop(slot)));
        for &slot in &facts {
            moves.extend(
                (self.choices.options[slot] + 1..slots[slot].options.len()).map(|option| Move::Weaken(slot, option)),
            );
        }
        moves
    }

    /// The choices after a move, with their gain. `None` if it changes nothing or leaves no proof.
    fn after(&self, step: Move) -> Option<(Choices, f64)> {
        let mut choices = self.choices.clone();
        match step {
            Move::Without(ingredient) => {
                let has =
                    |slot: &usize| self.may_change(*slot) && self.ansatz.slots[*slot].ingredients.contains(&ingredient);
                let slots: Vec<usize> = (0..self.ansatz.slots.len()).filter(has).collect();
                slots.first()?;
                slots.into_iter().for_each(|slot| choices.coefficients[slot] = Coefficient::Zero);
            }
            Move::Drop(slot) if choices.is_used(slot) => choices.coefficients[slot] = Coefficient::Zero,
            Move::Weaken(slot, option) if choices.is_used(slot) => choices.options[slot] = option,
            Move::Level(slot) if matches!(choices.coefficients[slot], Coefficient::Free) => {
                choices.coefficients[slot] = Coefficient::MultipleOf(Expr::integer(1));
            }
            _ => return None,
        }
        let share = solve(self.ansatz, self.runs, &choices, None, self.limits)?.share;
        Some((choices, share))
    }

    /// Makes each move that leaves this share of the present gain, and returns whether there was one. A move that the
    /// solver fails on may succeed once the program is smaller, so all are tried until none is left.
    pub fn keep(&mut self, kept: f64) -> bool {
        let before = self.share;
        let mut is_simpler = false;
        let mut is_changed = true;
        while is_changed {
            is_changed = false;
            for step in self.moves() {
                // The best constant in place of a sequence is seldom a simple number.
                let kept = if matches!(step, Move::Level(_)) { 1.0 - tolerance::SAME_GAIN } else { kept };
                if let Some((choices, share)) = self.after(step).filter(|own| own.1 >= before * kept) {
                    (self.choices, self.share) = (choices, share.min(before));
                    is_changed = true;
                    is_simpler = true;
                }
            }
        }
        is_simpler
    }

    pub fn keep_rate(&mut self) {
        self.keep(1.0 - tolerance::SAME_GAIN);
    }

    /// Makes the move that loses least, and then those that lose nothing. Returns whether there was one.
    pub fn give_way(&mut self) -> bool {
        let outcomes: Vec<_> = self.moves().into_iter().filter_map(|step| self.after(step)).collect();
        let Some(best) = outcomes.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)) else { return false };
        (self.choices, self.share) = best;
        self.keep_rate();
        true
    }
}

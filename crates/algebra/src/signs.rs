//! What is known of the sign of a real number.

use std::cmp::Ordering;
use std::ops::{Add, BitAnd, BitOr, Mul, Neg};

/// The signs that a number may have: a subset of {negative, zero, positive}.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signs {
    negative: bool,
    zero: bool,
    positive: bool,
}

impl Signs {
    pub const ANY: Signs = Signs { negative: true, zero: true, positive: true };
    pub const NONZERO: Signs = Signs { negative: true, zero: false, positive: true };
    pub const NONNEGATIVE: Signs = Signs { negative: false, zero: true, positive: true };
    pub const NONPOSITIVE: Signs = Signs { negative: true, zero: true, positive: false };
    pub const POSITIVE: Signs = Signs { negative: false, zero: false, positive: true };
    pub const NEGATIVE: Signs = Signs { negative: true, zero: false, positive: false };
    pub const ZERO: Signs = Signs { negative: false, zero: true, positive: false };
    /// No sign is possible: the hypotheses contradict each other.
    pub const NONE: Signs = Signs { negative: false, zero: false, positive: false };

    /// The sign of a number that compares so with zero.
    pub fn of(order: Ordering) -> Signs {
        Signs { negative: order.is_lt(), zero: order.is_eq(), positive: order.is_gt() }
    }

    pub fn implies(self, other: Signs) -> bool {
        self & other == self
    }

    /// Whether the number is known to be positive, or known to be negative.
    pub fn is_decided(self) -> bool {
        self == Signs::POSITIVE || self == Signs::NEGATIVE
    }

    pub fn complement(self) -> Signs {
        Signs { negative: !self.negative, zero: !self.zero, positive: !self.positive }
    }

    pub fn pow(self, exponent: u32) -> Signs {
        match exponent {
            0 => Signs::POSITIVE,
            _ if exponent % 2 == 1 => self,
            _ => Signs { negative: false, zero: self.zero, positive: self.negative || self.positive },
        }
    }

    /// Those of every integer power that is defined: it is not negative, or not zero, if the base is not.
    pub fn of_powers(self) -> Signs {
        Signs { negative: self.negative, zero: self.zero, positive: true }
    }

    /// The relation to zero, as written.
    pub fn relation(self) -> &'static str {
        match self {
            Signs::NONNEGATIVE => ">=",
            Signs::NONPOSITIVE => "<=",
            Signs::POSITIVE => ">",
            Signs::NEGATIVE => "<",
            Signs::ZERO => "==",
            Signs::NONZERO => "!=",
            _ => "?",
        }
    }
}

impl BitAnd for Signs {
    type Output = Signs;
    fn bitand(self, b: Signs) -> Signs {
        Signs { negative: self.negative & b.negative, zero: self.zero & b.zero, positive: self.positive & b.positive }
    }
}

impl BitOr for Signs {
    type Output = Signs;
    fn bitor(self, b: Signs) -> Signs {
        Signs { negative: self.negative | b.negative, zero: self.zero | b.zero, positive: self.positive | b.positive }
    }
}

impl Neg for Signs {
    type Output = Signs;
    fn neg(self) -> Signs {
        Signs { negative: self.positive, zero: self.zero, positive: self.negative }
    }
}

impl Add for Signs {
    type Output = Signs;
    fn add(self, b: Signs) -> Signs {
        let opposed = (self.negative && b.positive) || (self.positive && b.negative);
        Signs {
            negative: self.negative || b.negative,
            zero: opposed || (self.zero && b.zero),
            positive: self.positive || b.positive,
        }
    }
}

impl Mul for Signs {
    type Output = Signs;
    fn mul(self, b: Signs) -> Signs {
        Signs {
            negative: (self.negative && b.positive) || (self.positive && b.negative),
            zero: self.zero || b.zero,
            positive: (self.positive && b.positive) || (self.negative && b.negative),
        }
    }
}

//! A claim that a search puts forward, and its text for a file or a certificate.

use pepcert_method::{ClaimKind, Condition, Expr, FamilyName, Kind, Loop, Program, Span, Type, Var};

#[derive(Clone, Debug)]
pub struct Proposal {
    pub kind: ClaimKind,
    pub name: String,
    pub arguments: Vec<Var>,
    pub ranges: Vec<Loop>,
    pub conditions: Vec<Condition>,
    pub conclusions: Vec<Condition>,
}

/// An element of a sequence or an abbreviation that only the new text will declare.
pub fn undeclared(name: &str, indices: &[Expr], ty: Type) -> Expr {
    Expr::new(Kind::Element(FamilyName::undeclared(name)), indices.to_vec(), ty, Span::NONE)
}

/// `weight * other`, in which `other` stays one factor.
pub fn weighted(weight: &Expr, other: &Expr) -> Expr {
    if weight.is_integer(1) {
        return other.clone();
    }
    Expr::new(Kind::Product, vec![weight.clone(), other.clone()], other.ty, Span::NONE)
}

/// `for variable = low to high`.
pub fn upwards(variable: &Var, low: &Expr, high: &Expr) -> Loop {
    Loop { variable: variable.clone(), low: low.clone(), high: high.clone(), downwards: false }
}

/// As `Program::show_factor`, with spaces round the `*` after a weight.
pub fn show_term(program: &Program, term: &Expr) -> String {
    match (&term.kind, &term.operands[..]) {
        (Kind::Product, [weight, other]) if other.ty != Type::Scalar && term.copied().is_none() => {
            format!("{} * {}", program.show_factor(weight), show_term(program, other))
        }
        (Kind::Sum, _) if term.ty != Type::Scalar => format!("({})", show_sum(program, term, " ")),
        _ => program.show_factor(term),
    }
}

/// As `Program::show`, with each term as in `show_term`, and `gap` after each sign between two terms.
pub fn show_sum(program: &Program, sum: &Expr, gap: &str) -> String {
    if sum.ty == Type::Scalar {
        return program.show(sum);
    }
    let terms = if sum.kind == Kind::Sum { &sum.operands[..] } else { std::slice::from_ref(sum) };
    let mut text = String::new();
    for term in terms {
        let is_negative = term.kind == Kind::Negation;
        if !text.is_empty() {
            text += if is_negative { " -" } else { " +" };
            text += gap;
        } else if is_negative {
            text += "-";
        }
        text += &show_term(program, if is_negative { &term.operands[0] } else { term });
    }
    text
}

/// The lines of a proof between braces.
pub fn block(lines: &[String]) -> String {
    let body: String = lines.iter().flat_map(|line| line.lines()).map(|line| format!("\n    {line}")).collect();
    if body.is_empty() { "{}".into() } else { format!("{{{body}\n}}") }
}

fn show_conditions(program: &Program, conditions: &[Condition]) -> String {
    let show = |Condition { left, signs, right }: &Condition| {
        format!("{} {} {}", show_sum(program, left, " "), signs.relation(), show_sum(program, right, " "))
    };
    conditions.iter().map(show).collect::<Vec<_>>().join(", ")
}

impl Proposal {
    pub fn new(kind: ClaimKind, name: &str, conclusions: Vec<Condition>) -> Proposal {
        let name = name.to_string();
        Proposal { kind, name, arguments: Vec::new(), ranges: Vec::new(), conditions: Vec::new(), conclusions }
    }

    pub fn lemma(name: &str, conclusion: Condition) -> Proposal {
        Proposal::new(ClaimKind::Lemma, name, vec![conclusion])
    }

    pub fn over(mut self, range: Loop) -> Proposal {
        self.ranges.push(range);
        self
    }

    pub fn given(mut self, conditions: &[Condition]) -> Proposal {
        self.conditions.extend_from_slice(conditions);
        self
    }

    /// All up to the colon.
    pub fn head(&self, program: &Program) -> String {
        let mut text = format!("{} {}", self.kind.word(), self.name);
        let argument = |own: &Var| format!("{}{}", if own.ty == Type::Scalar { "scalar " } else { "" }, own.name);
        if !self.arguments.is_empty() {
            text += &format!("({})", self.arguments.iter().map(argument).collect::<Vec<_>>().join(", "));
        }
        for (at, Loop { variable, low, high, .. }) in self.ranges.iter().enumerate() {
            text += if at == 0 { " for" } else { "," };
            text += &format!(" {} = {} to {}", variable.name, program.show(low), program.show(high));
        }
        if !self.conditions.is_empty() {
            text += &format!(" if {}", show_conditions(program, &self.conditions));
        }
        text + ":"
    }

    pub fn body(&self, program: &Program) -> String {
        show_conditions(program, &self.conclusions)
    }

    /// On one line, with `proof` after `by`.
    pub fn text(&self, program: &Program, proof: &str) -> String {
        format!("{} {} by {proof}", self.head(program), self.body(program))
    }
}

//! The grammar of expressions and comparisons.

use super::Parser;
use crate::Span;
use crate::lexer::TokenKind;
use crate::source::{Result, fail};
use crate::syntax::{Comparison, Path, Range, Syntax, SyntaxKind};
use pepcert_algebra::{MAX_DIGITS, Signs, parse_rational};

const RELATIONS: [Signs; 6] =
    [Signs::NONPOSITIVE, Signs::NONNEGATIVE, Signs::NEGATIVE, Signs::POSITIVE, Signs::ZERO, Signs::NONZERO];

impl Parser<'_> {
    pub fn expression(&mut self) -> Result<Syntax> {
        self.chain(["+", "-"], SyntaxKind::Sum, SyntaxKind::Negation, |parser| {
            parser.chain(["*", "/"], SyntaxKind::Product, SyntaxKind::Inverse, Parser::factor)
        })
    }

    /// `a + b - c` as the sum of `a`, `b` and the negation of `c`; a product likewise.
    fn chain(
        &mut self,
        [plain, inverse]: [&str; 2],
        join: fn(Vec<Syntax>) -> SyntaxKind,
        invert: fn(Box<Syntax>) -> SyntaxKind,
        operand: fn(&mut Self) -> Result<Syntax>,
    ) -> Result<Syntax> {
        let start = self.peek(0).span;
        let mut parts = vec![operand(self)?];
        loop {
            if self.eat(plain) {
                parts.push(operand(self)?);
            } else if self.eat(inverse) {
                let part = operand(self)?;
                parts.push(Syntax { span: part.span, form: invert(Box::new(part)) });
            } else {
                return Ok(if parts.len() == 1 { parts.remove(0) } else { self.finish(start, join(parts)) });
            }
        }
    }

    fn finish(&self, start: Span, form: SyntaxKind) -> Syntax {
        Syntax { form, span: self.since(start) }
    }

    /// `-a^2` is `-(a^2)`, and `a^b^c` is `a^(b^c)`.
    fn factor(&mut self) -> Result<Syntax> {
        self.nested(|parser| {
            let start = parser.peek(0).span;
            if parser.eat("+") {
                return parser.factor();
            }
            if parser.eat("-") {
                let operand = parser.factor()?;
                return Ok(parser.finish(start, SyntaxKind::Negation(Box::new(operand))));
            }
            let base = parser.primary()?;
            if !parser.eat("^") {
                return Ok(base);
            }
            let exponent = parser.factor()?;
            Ok(parser.finish(start, SyntaxKind::Power(Box::new([base, exponent]))))
        })
    }

    fn primary(&mut self) -> Result<Syntax> {
        let token = self.peek(0);
        let form = match token.class {
            TokenKind::Number => match parse_rational(self.advance().text) {
                Some(value) => SyntaxKind::Number(value),
                None => return fail(token.span, format!("not a number, or past the limit of {MAX_DIGITS} digits")),
            },
            TokenKind::Name if self.sees(1, "(") && self.sees(3, "=") => {
                self.position += 2;
                let range = self.range()?;
                self.expect(",")?;
                let body = self.expression()?;
                self.expect(")")?;
                SyntaxKind::Fold(token.text.into(), Box::new((range, body)))
            }
            TokenKind::Name => SyntaxKind::Path(self.path()?),
            _ if self.eat("(") => {
                let inner = self.expression()?;
                self.expect(")")?;
                inner.form
            }
            // The default of a parameter is the one list that may have any length.
            _ if self.eat("[") => {
                let mut entries = vec![self.expression()?];
                while self.eat(",") {
                    entries.push(self.expression()?);
                }
                self.expect("]")?;
                SyntaxKind::List(entries)
            }
            _ => return self.expected("an expression"),
        };
        Ok(self.finish(token.span, form))
    }

    pub(super) fn path(&mut self) -> Result<Path> {
        let start = self.peek(0).span;
        let name = self.name()?;
        let indices = self.enclosed("[", "]", Parser::expression)?;
        let arguments = self.enclosed("(", ")", Parser::expression)?;
        Ok(Path { name, indices, arguments, span: self.since(start) })
    }

    pub(super) fn range(&mut self) -> Result<Range> {
        let variable = self.name()?;
        self.expect("=")?;
        let first = self.expression()?;
        let downwards = self.eat("downto");
        if !downwards && !self.eat("to") {
            return self.expected("`to` or `downto`");
        }
        let last = self.expression()?;
        let (low, high) = if downwards { (last, first) } else { (first, last) };
        Ok(Range { variable, low, high, downwards })
    }

    /// Comparisons with commas between them; `a <= b <= c` is two.
    pub fn comparisons(&mut self) -> Result<Vec<Comparison>> {
        let chains = self.separated(|parser| {
            let mut left = parser.expression()?;
            let mut chain = Vec::new();
            while let Some(signs) = RELATIONS.into_iter().find(|signs| parser.eat(signs.relation())) {
                let right = parser.expression()?;
                chain.push(Comparison { left, signs, right: right.clone() });
                left = right;
            }
            if chain.is_empty() { parser.expected("`<=`, `>=`, `==`, `<` or `>`") } else { Ok(chain) }
        })?;
        self.check_length(chains.iter().map(Vec::len).sum())?;
        Ok(chains.into_iter().flatten().collect())
    }

    /// The comparisons after `keyword`, if it follows.
    pub(super) fn clause(&mut self, keyword: &str) -> Result<Vec<Comparison>> {
        if self.eat(keyword) { self.comparisons() } else { Ok(Vec::new()) }
    }
}

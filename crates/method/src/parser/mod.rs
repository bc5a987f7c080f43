//! Recursive descent from tokens to syntax.

mod classes;
mod expressions;
mod sentences;

use crate::Limit;
use crate::Span;
use crate::lexer::{Token, TokenKind, tokens};
use crate::source::{Result, fail};
use crate::syntax::{Item, Syntax};

const MAX_NESTING: usize = 64;

pub struct Parser<'a> {
    source: &'a str,
    tokens: Vec<Token<'a>>,
    position: usize,
    depth: usize,
}

/// Reads the whole text with `rule`.
pub fn parse<'a, T>(source: &'a str, file: usize, rule: impl FnOnce(&mut Parser<'a>) -> Result<T>) -> Result<T> {
    let mut parser = Parser { source, tokens: tokens(source, file)?, position: 0, depth: 0 };
    let value = rule(&mut parser)?;
    if parser.peek(0).class == TokenKind::End { Ok(value) } else { parser.expected("a statement") }
}

/// An expression that is in no file.
pub fn expression(text: &str) -> Result<Syntax> {
    parse(text, Span::NONE.file, Parser::expression)
}

/// The sentences of the text at this position of `Sources`.
pub fn items(text: &str, file: usize) -> Result<Vec<Item>> {
    parse(text, file, Parser::items)
}

/// The micro sign, which some keyboards have, is the Greek letter.
pub fn spelled(name: &str) -> String {
    name.replace('µ', "μ")
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> Token<'a> {
        self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    fn advance(&mut self) -> Token<'a> {
        self.position += 1;
        self.tokens[(self.position - 1).min(self.tokens.len() - 1)]
    }

    fn sees(&self, ahead: usize, text: &str) -> bool {
        self.peek(ahead).text == text && self.peek(ahead).class != TokenKind::Quoted
    }

    fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(0, text);
        self.position += usize::from(seen);
        seen
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    fn expected<T>(&self, what: &str) -> Result<T> {
        let token = self.peek(0);
        let found = match token.class {
            TokenKind::LineEnd => "the end of the line".into(),
            TokenKind::End => "the end of the file".into(),
            _ => format!("`{}`", token.text),
        };
        fail(token.span, format!("expected {what}, found {found}"))
    }

    /// The place from `start` to the last token read.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.position.clamp(1, self.tokens.len()) - 1].span)
    }

    fn name(&mut self) -> Result<String> {
        if self.peek(0).class == TokenKind::Name { Ok(spelled(self.advance().text)) } else { self.expected("a name") }
    }

    /// Tokens with no space between them, such as `fista+fista-g` or `AST-Thm4.8`.
    fn word(&mut self) -> Result<String> {
        let fits = |token: Token| {
            matches!(token.class, TokenKind::Name | TokenKind::Number) || ["-", "+"].contains(&token.text)
        };
        if !matches!(self.peek(0).class, TokenKind::Name | TokenKind::Number) {
            return self.expected("a name");
        }
        let mut span = self.advance().span;
        while fits(self.peek(0)) && self.peek(0).span.start == span.end {
            span = span.to(self.advance().span);
        }
        Ok(self.source[span.start..span.end].into())
    }

    fn separated<T>(&mut self, mut rule: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut list = vec![rule(self)?];
        while self.eat(",") {
            list.push(rule(self)?);
            self.check_length(list.len())?;
        }
        Ok(list)
    }

    fn check_length(&self, length: usize) -> Result<()> {
        if length > Limit::LIST {
            return fail(self.peek(0).span, format!("past the limit of {} entries in a list", Limit::LIST));
        }
        Ok(())
    }

    /// A list between brackets, or nothing if `open` does not follow.
    fn enclosed<T>(&mut self, open: &str, close: &str, rule: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        if !self.eat(open) {
            return Ok(Vec::new());
        }
        let list = self.separated(rule)?;
        self.expect(close).map(|()| list)
    }

    /// One `rule` on each line, up to a `}` or the end of the file.
    fn lines<T>(&mut self, mut rule: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut list = Vec::new();
        loop {
            while self.peek(0).class == TokenKind::LineEnd {
                self.advance();
            }
            let closed = |parser: &Self| parser.sees(0, "}") || parser.peek(0).class == TokenKind::End;
            if closed(self) {
                return Ok(list);
            }
            list.push(rule(self)?);
            if !closed(self) && self.peek(0).class != TokenKind::LineEnd {
                return self.expected("an operator or the end of the line");
            }
        }
    }

    /// Eats `text` even if it starts the next line, provided that one of `next` follows it there.
    fn eat_continuation(&mut self, text: &str, next: &[&str]) -> bool {
        let ahead = (0..).take_while(|&ahead| self.peek(ahead).class == TokenKind::LineEnd).count();
        let seen =
            self.sees(ahead, text) && (ahead == 0 || next.is_empty() || next.iter().any(|n| self.sees(ahead + 1, n)));
        self.position += if seen { ahead + 1 } else { 0 };
        seen
    }

    fn block<T>(&mut self, rule: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let open = self.peek(0).span;
        if !self.eat_continuation("{", &[]) {
            return self.expected("`{`");
        }
        let list = self.nested(|parser| parser.lines(rule))?;
        if self.eat("}") { Ok(list) } else { fail(open, "this `{` is not closed") }
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= MAX_NESTING {
            return fail(self.peek(0).span, format!("past the limit on nesting, {MAX_NESTING} levels"));
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }
}

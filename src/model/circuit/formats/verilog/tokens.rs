//! Preprocessed Verilog as a stream of tokens.

use crate::model::circuit::ParseErrorKind;

/// The longer ones come first.
const OPERATORS: [&str; 16] =
    ["===", "!==", "<<<", ">>>", "==", "!=", "<<", ">>", "<=", ">=", "~^", "^~", "&&", "||", "~&", "~|"];

pub struct Tokens<'a> {
    rest: &'a str,
    /// Empty at the end of the file. An escaped name keeps its backslash.
    pub next: &'a str,
    /// The line of `next`.
    pub line: usize,
    /// The attribute `(* top *)` stands before `next`.
    pub is_marked_top: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut tokens = Self { rest: text, next: "", line: 1, is_marked_top: false };
        tokens.take();
        tokens
    }

    /// Moves on, and returns the token that was next.
    pub fn take(&mut self) -> &'a str {
        self.skip_blanks();
        let rest = self.rest;
        let until = |ends: fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
        let length = match rest.chars().next() {
            None => 0,
            Some('\\') => until(char::is_whitespace),
            Some(c) if is_in_word(c) => until(|c| !is_in_word(c)),
            Some(c) => OPERATORS
                .iter()
                .find(|operator| rest.starts_with(*operator))
                .map_or(c.len_utf8(), |operator| operator.len()),
        };
        self.rest = &rest[length..];
        std::mem::replace(&mut self.next, &rest[..length])
    }

    /// Spaces and attributes.
    fn skip_blanks(&mut self) {
        self.is_marked_top = false;
        loop {
            let text = self.rest.trim_start();
            let attribute = text
                .strip_prefix("(*")
                .filter(|inside| !inside.starts_with(')'))
                .map(|inside| inside.split_once("*)").unwrap_or_default());
            let is_top = |item: &str| {
                let (name, value) = item.split_once('=').unwrap_or((item, "1"));
                name.trim() == "top" && value.trim().ends_with('1')
            };
            self.is_marked_top |= attribute.is_some_and(|(inside, _)| inside.split(',').any(is_top));
            let rest = attribute.map_or(text, |(_, rest)| rest);
            if !rest.is_empty() {
                self.line += self.rest[..self.rest.len() - rest.len()].matches('\n').count();
            }
            self.rest = rest;
            if attribute.is_none() {
                return;
            }
        }
    }

    /// Moves on if the next token is `token`.
    pub fn accept(&mut self, token: &str) -> bool {
        self.next == token && !self.take().is_empty()
    }

    pub fn expect(&mut self, token: &str) -> Result<(), ParseErrorKind> {
        if self.accept(token) { Ok(()) } else { Err(ParseErrorKind::syntax(format!("`{token}`"), self.next)) }
    }

    pub fn is_at_name(&self) -> bool {
        self.next.starts_with(|c: char| c == '\\' || c == '_' || c.is_alphabetic())
    }

    pub fn name(&mut self) -> Result<&'a str, ParseErrorKind> {
        if !self.is_at_name() {
            return Err(ParseErrorKind::syntax("a name", self.next));
        }
        let name = self.take();
        Ok(name.strip_prefix('\\').unwrap_or(name))
    }

    /// A whole number, or a sum or difference of them, as in `[`W-1:0]`.
    pub fn number(&mut self) -> Result<u32, ParseErrorKind> {
        let (mut total, mut step): (_, fn(u32, u32) -> Option<u32>) = (0, u32::checked_add);
        loop {
            if self.is_at_name() {
                return Err(ParseErrorKind::Behavioural("an index that is not a number".into()));
            }
            let number = self.next.parse().ok().and_then(|number| step(total, number));
            total = number.ok_or_else(|| ParseErrorKind::syntax("a whole number", self.next))?;
            self.take();
            step = match self.next {
                "+" => u32::checked_add,
                "-" => u32::checked_sub,
                _ => return Ok(total),
            };
            self.take();
        }
    }

    /// Moves past `end`.
    pub fn skip_through(&mut self, end: &str) -> Result<(), ParseErrorKind> {
        while self.next != end && !self.take().is_empty() {}
        self.expect(end)
    }

    /// Moves past a `(`, and past the `)` that matches it.
    pub fn skip_brackets(&mut self) -> Result<(), ParseErrorKind> {
        self.expect("(")?;
        let mut open = 1_usize;
        while open > 0 {
            match self.take() {
                "" => return self.expect(")"),
                "(" => open += 1,
                ")" => open -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// `#1`, `#0.5` or `#(1, 2)`, if one is next.
    pub fn skip_delay(&mut self) -> Result<(), ParseErrorKind> {
        match self.accept("#") {
            true if self.next == "(" => self.skip_brackets()?,
            true => while !self.take().is_empty() && self.accept(".") {},
            false => {}
        }
        Ok(())
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$' | '\'')
}

//! Verilog text as a stream of tokens.

use crate::model::circuit::ParseErrorKind;

const PAIRS: [&str; 7] = ["~^", "^~", "&&", "||", "<=", "~&", "~|"];

pub struct Tokens<'a> {
    rest: &'a str,
    /// Empty at the end of the file. An escaped name keeps its backslash.
    pub next: &'a str,
    /// The line of `next`.
    pub line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut tokens = Self { rest: text, next: "", line: 1 };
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
            Some(_) if PAIRS.iter().any(|pair| rest.starts_with(pair)) => 2,
            Some(c) => c.len_utf8(),
        };
        self.rest = &rest[length..];
        std::mem::replace(&mut self.next, &rest[..length])
    }

    /// Spaces, comments, attributes and compiler directives.
    fn skip_blanks(&mut self) {
        loop {
            let text = self.rest.trim_start();
            let closing = [("//", "\n"), ("`", "\n"), ("/*", "*/"), ("(*", "*)")]
                .into_iter()
                .find(|(opening, _)| text.starts_with(opening));
            let rest = closing.map_or(text, |(opening, closing)| {
                text[opening.len()..].split_once(closing).map_or("", |(_, rest)| rest)
            });
            if !rest.is_empty() {
                self.line += self.rest[..self.rest.len() - rest.len()].matches('\n').count();
            }
            self.rest = rest;
            if closing.is_none() {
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

    pub fn number(&mut self) -> Result<u32, ParseErrorKind> {
        let number = self.next.parse().map_err(|_| ParseErrorKind::syntax("a whole number", self.next))?;
        self.take();
        Ok(number)
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$' | '\'')
}

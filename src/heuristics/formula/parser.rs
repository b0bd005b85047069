//! From tokens to an expression, or to the first mistake and its place.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed}
//! signed  = ("-" | "+") signed | atom ["^" signed]
//! atom    = number | variable | "(" sum ")" | function "(" sum {"," sum} ")"
//! ```

use std::ops::Range;

use super::expression::{Expression, Operator};
use super::names::{FUNCTIONS, Function, VARIABLES, find, suggestion};
use super::tokens::{Kind, Token, tokens};
use super::{MAX_EXPONENT, MAX_LENGTH, MAX_NESTING, Mistake};
use crate::problem::Literal;

/// The place is in bytes.
type Parsed<T> = Result<T, (Range<usize>, Mistake)>;

/// From the loosest binding to the tightest. Each groups from the left.
const LEVELS: [[(char, Operator); 2]; 2] =
    [[('+', Operator::Add), ('-', Operator::Subtract)], [('*', Operator::Multiply), ('/', Operator::Divide)]];
const SIGNS: &str = "+-*/^(),";

pub(super) fn parse(text: &str) -> Parsed<Expression> {
    if let Some((excess, _)) = text.char_indices().nth(MAX_LENGTH) {
        return Err((excess..text.len(), Mistake::TooLong));
    }
    let mut parser = Parser { text, tokens: tokens(text), next: 0, depth: 0 };
    if parser.tokens.is_empty() {
        return Err((0..0, Mistake::Empty));
    }
    let is_strange = |(kind, _): &&Token| matches!(kind, Kind::Sign(sign) if !SIGNS.contains(*sign));
    if let Some((_, span)) = parser.tokens.iter().find(is_strange) {
        return Err((span.clone(), Mistake::StrangeCharacter));
    }
    let expression = parser.chain(0)?;
    parser.leftover().map_or(Ok(expression), Err)
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    next: usize,
    depth: usize,
}

impl Parser<'_> {
    fn take(&mut self, sign: char) -> bool {
        let found = self.tokens.get(self.next).is_some_and(|(kind, _)| *kind == Kind::Sign(sign));
        self.next += usize::from(found);
        found
    }

    /// The place of the token last taken.
    fn last(&self) -> Range<usize> {
        self.tokens[self.next - 1].1.clone()
    }

    /// What is wrong with a token that follows a whole expression.
    fn leftover(&self) -> Option<(Range<usize>, Mistake)> {
        let (kind, span) = self.tokens.get(self.next)?.clone();
        let mistake = match kind {
            Kind::Sign(')') => Mistake::Unopened,
            Kind::Sign(',') => Mistake::StrayComma,
            _ => Mistake::OperatorExpected,
        };
        Some((span, mistake))
    }

    /// Every recursion passes through here, which bounds the stack.
    fn nested(&mut self, inner: fn(&mut Self) -> Parsed<Expression>) -> Parsed<Expression> {
        if self.depth == MAX_NESTING {
            return Err((self.last(), Mistake::TooDeep));
        }
        self.depth += 1;
        let expression = inner(self);
        self.depth -= 1;
        expression
    }

    fn chain(&mut self, level: usize) -> Parsed<Expression> {
        let Some(operators) = LEVELS.get(level) else { return self.signed() };
        let mut left = self.chain(level + 1)?;
        while let Some(&(_, operator)) = operators.iter().find(|(sign, _)| self.take(*sign)) {
            left = Expression::Binary(operator, Box::new([left, self.chain(level + 1)?]));
        }
        Ok(left)
    }

    fn signed(&mut self) -> Parsed<Expression> {
        if self.take('-') {
            return Ok(Expression::Negated(Box::new(self.nested(Self::signed)?)));
        }
        if self.take('+') {
            return self.nested(Self::signed);
        }
        let base = self.atom()?;
        if !self.take('^') {
            return Ok(base);
        }
        let first = self.next;
        let exponent = self.nested(Self::signed)?;
        if exponent.magnitude().is_some_and(|size| *size > MAX_EXPONENT.into()) {
            return Err((self.tokens[first].1.start..self.last().end, Mistake::HugeExponent));
        }
        Ok(Expression::Binary(Operator::Power, Box::new([base, exponent])))
    }

    fn atom(&mut self) -> Parsed<Expression> {
        let (kind, span) = self.tokens.get(self.next).cloned().ok_or_else(|| (self.last(), Mistake::EndsEarly))?;
        self.next += 1;
        let word = &self.text[span.clone()];
        match kind {
            Kind::Number => {
                let number = Literal::parse(word).ok().and_then(|literal| literal.number());
                number.map(Expression::Number).ok_or((span, Mistake::BadNumber))
            }
            Kind::Name => match (find(&VARIABLES, word), find(&FUNCTIONS, word)) {
                (Some(variable), _) => Ok(Expression::Variable(variable)),
                (_, Some(function)) => self.call(function, span),
                _ => Err((span, Mistake::UnknownName(suggestion(word).map(str::to_owned)))),
            },
            Kind::Sign('(') => {
                let inner = self.nested(|parser| parser.chain(0))?;
                self.close(span)?;
                Ok(Expression::Bracketed(Box::new(inner)))
            }
            Kind::Sign(_) => Err((span, Mistake::ValueExpected)),
        }
    }

    fn call(&mut self, function: Function, name: Range<usize>) -> Parsed<Expression> {
        if !self.take('(') {
            return Err((name, Mistake::BracketsExpected));
        }
        let (opening, mut arguments) = (self.last(), Vec::new());
        while arguments.is_empty() || self.take(',') {
            arguments.push(self.nested(|parser| parser.chain(0))?);
        }
        self.close(opening)?;
        match (matches!(function, Function::Min | Function::Max), arguments.len()) {
            (true, 1) => Err((name, Mistake::ArgumentsExpected)),
            (false, 2..) => Err((name, Mistake::OneArgumentExpected)),
            _ => Ok(Expression::Call(function, arguments)),
        }
    }

    fn close(&mut self, opening: Range<usize>) -> Parsed<()> {
        if self.take(')') { Ok(()) } else { Err(self.leftover().unwrap_or((opening, Mistake::Unclosed))) }
    }
}

//! Cuts a formula into numbers, names and signs.

use std::ops::Range;

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, opt};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    /// Any other character, in its plain form.
    Sign(char),
}

/// A token and its place, in bytes.
pub(super) type Token = (Kind, Range<usize>);

/// Formulas get pasted from papers and spreadsheets.
fn plain(sign: char) -> char {
    match sign {
        '−' | '–' => '-',
        '×' | '·' => '*',
        '÷' => '/',
        ';' => ',',
        other => other,
    }
}

fn token(input: &mut &str) -> Result<Kind, EmptyError> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    let is_letter = |c: char| c.is_ascii_alphabetic() || "_áéíóúñ".contains(c);
    alt((
        (mantissa, opt(exponent)).value(Kind::Number),
        (one_of(is_letter), take_while(0.., |c: char| is_letter(c) || c.is_ascii_digit())).value(Kind::Name),
        "**".value(Kind::Sign('^')),
        any.map(|sign| Kind::Sign(plain(sign))),
    ))
    .parse_next(input)
}

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut rest = text;
    let next = || {
        rest = rest.trim_start();
        let start = text.len() - rest.len();
        token(&mut rest).ok().map(|kind| (kind, start..text.len() - rest.len()))
    };
    std::iter::from_fn(next).collect()
}

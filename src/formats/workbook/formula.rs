//! The syntax of a spreadsheet's formulas, as far as sums and products need it.

use winnow::ascii::{digit1, float, space0};
use winnow::combinator::{alt, delimited, fail, opt, preceded, repeat, separated, terminated};
use winnow::token::{one_of, take_till, take_while};
use winnow::{Parser, Result};

/// A longer nest of brackets is not read, which keeps the stack small.
const MAX_NESTING: usize = 16;

#[derive(Debug)]
pub(super) enum Expression {
    Number(f64),
    Text(String),
    Area(Option<String>, Area),
    Name(String),
    /// An operator is a call too: `a-b*c` is `SUM(a, -(*(b, c)))`, with `+` in place of `SUM`.
    Call(String, Vec<Expression>),
}

/// A rectangle of cells counted from 0, with its last row and column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Area {
    pub(super) top: u32,
    pub(super) left: u32,
    /// `u32::MAX` for whole columns.
    pub(super) bottom: u32,
    pub(super) right: u32,
}

/// The formula's parts between commas: one, unless it lists several areas.
pub(super) fn parse(formula: &str) -> Option<Vec<Expression>> {
    (|input: &mut &str| list(input, 0)).parse(formula.trim_start_matches('=')).ok()
}

pub(super) fn parse_area(text: &str) -> Option<Area> {
    area.parse(text).ok()
}

fn call(name: &str, arguments: Vec<Expression>) -> Expression {
    Expression::Call(name.to_owned(), arguments)
}

fn list(input: &mut &str, depth: usize) -> Result<Vec<Expression>> {
    if depth > MAX_NESTING {
        return fail(input);
    }
    separated(0.., |input: &mut &str| comparison(input, depth), ',').parse_next(input)
}

fn comparison(input: &mut &str, depth: usize) -> Result<Expression> {
    let signs = take_while(1..=2, ['<', '=', '>', '&']);
    let mut sides: Vec<_> = separated(1.., |input: &mut &str| sum(input, depth), signs).parse_next(input)?;
    Ok(if sides.len() == 1 { sides.remove(0) } else { call("=", sides) })
}

fn sum(input: &mut &str, depth: usize) -> Result<Expression> {
    let mut terms = Vec::new();
    loop {
        let signs = take_while(0.., ['+', '-', ' ']).parse_next(input)?;
        let term = product(input, depth)?;
        terms.push(if signs.matches('-').count() % 2 == 1 { call("-", vec![term]) } else { term });
        if !input.starts_with(['+', '-']) {
            return Ok(if terms.len() == 1 { terms.remove(0) } else { call("+", terms) });
        }
    }
}

fn product(input: &mut &str, depth: usize) -> Result<Expression> {
    let mut factors = vec![operand(input, depth)?];
    let mut name = "*";
    while let Some(sign) = opt(one_of(['*', '/', '^'])).parse_next(input)? {
        if opt('-').parse_next(input)?.is_some() {
            factors.push(Expression::Number(-1.0));
        }
        let factor = operand(input, depth)?;
        factors.push(if sign == '/' { call("/", vec![factor]) } else { factor });
        if sign == '^' {
            name = "^";
        }
    }
    Ok(if factors.len() == 1 { factors.remove(0) } else { call(name, factors) })
}

fn operand(input: &mut &str, depth: usize) -> Result<Expression> {
    space0.parse_next(input)?;
    let mut bracketed = delimited('(', |input: &mut &str| list(input, depth + 1), ')');
    let operand = if input.starts_with('(') {
        call("+", bracketed.parse_next(input)?)
    } else if input.starts_with('"') {
        Expression::Text(quoted('"', input)?)
    } else if input.starts_with(|sign: char| sign.is_ascii_digit() || sign == '.') {
        Expression::Number(float.parse_next(input)?)
    } else {
        let sheet_name = alt((|input: &mut &str| quoted('\'', input), word.map(str::to_owned)));
        let sheet = opt(terminated(sheet_name, '!')).parse_next(input)?;
        let name = word(input)?;
        match parse_area(name) {
            _ if input.starts_with('(') => call(&name.to_uppercase(), bracketed.parse_next(input)?),
            Some(area) => Expression::Area(sheet, area),
            None => Expression::Name(name.to_lowercase()),
        }
    };
    space0.parse_next(input)?;
    Ok(operand)
}

fn word<'t>(input: &mut &'t str) -> Result<&'t str> {
    take_while(1.., |sign: char| sign.is_alphanumeric() || "_.$:".contains(sign)).parse_next(input)
}

/// Inside the quotes, two of them stand for one.
fn quoted(quote: char, input: &mut &str) -> Result<String> {
    let parts: Vec<&str> = repeat(1.., delimited(quote, take_till(0.., quote), quote)).parse_next(input)?;
    Ok(parts.join(&quote.to_string()))
}

fn column(input: &mut &str) -> Result<u32> {
    let letters = preceded(opt('$'), take_while(1..=3, 'A'..='Z')).parse_next(input)?;
    Ok(letters.bytes().fold(0, |number, letter| number * 26 + u32::from(letter - b'A') + 1) - 1)
}

fn row(input: &mut &str) -> Result<u32> {
    preceded(opt('$'), digit1).verify_map(|digits: &str| digits.parse::<u32>().ok()?.checked_sub(1)).parse_next(input)
}

fn area(input: &mut &str) -> Result<Area> {
    let cells = (column, row, ':', column, row).map(|(left, top, _, right, bottom)| Area { top, left, bottom, right });
    let cell = (column, row).map(|(left, top)| Area { top, left, bottom: top, right: left });
    let columns = (column, ':', column).map(|(left, _, right)| Area { top: 0, left, bottom: u32::MAX, right });
    alt((cells, cell, columns)).verify(|area| area.top <= area.bottom && area.left <= area.right).parse_next(input)
}

/// An OpenDocument formula or address in Excel's syntax: `of:=SUM([$Data.B2:.D2];1)` is `SUM(Data!B2:D2,1)`.
pub(super) fn from_open_document(formula: &str) -> String {
    let formula = formula.strip_prefix("of:").unwrap_or(formula);
    let (mut text, mut quote) = (String::new(), None);
    // Where the present corner of a reference starts in `text`, and whether it is the second corner.
    let mut corner: Option<(usize, bool)> = None;
    for sign in formula.chars() {
        match (sign, corner) {
            _ if quote.is_some() => {
                quote = quote.filter(|&quote| quote != sign);
                text.push(sign);
            }
            ('"' | '\'', _) => {
                quote = Some(sign);
                text.push(sign);
            }
            ('[', _) => corner = Some((text.len(), false)),
            (']', _) => corner = None,
            ('$', _) => {}
            (':', Some(_)) => {
                text.push(':');
                corner = Some((text.len(), true));
            }
            ('.', Some((start, is_second))) if is_second || start == text.len() => text.truncate(start),
            ('.', Some(_)) => text.push('!'),
            (';' | '~', _) => text.push(','),
            _ => text.push(sign),
        }
    }
    text
}

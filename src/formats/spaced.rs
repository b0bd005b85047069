//! Text with only spaces between its cells, as copied out of a PDF. Names hold spaces too, so a tableau's lines are
//! matched from the right, and its row of demands tells how many values each must have.

use super::delimited::is_decoration;
use super::fault::{Note, ReadFault};
use super::labels;
use super::numeral::{CURRENCIES, Decimal, Kind};
use super::sheet::{MAX_COLUMNS, MAX_FILLED, Sheet, approximate, is_near};
use super::words::{self, Role};
use super::{text, units};
use crate::problem::{ShapeFault, Side};

/// Words that begin a place's name, or join two of its words.
const PREFIXES: [&str; 19] = [
    "san", "santa", "santo", "los", "las", "la", "el", "new", "nueva", "nuevo", "st.", "fort", "port", "puerto",
    "buenos", "são", "villa", "de", "del",
];

#[derive(Clone, Copy)]
struct TextLine<'t> {
    number: u32,
    text: &'t str,
    /// What stands before the values that end the line.
    name: &'t str,
    values: usize,
}

/// The part of `text` from the start of one of its parts to the end of another.
fn span<'t>(text: &'t str, first: &str, last: &str) -> &'t str {
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    &text[offset(first)..offset(last) + last.len()]
}

/// Words, each with its currency sign and its unit. A no-break space between digits joins thousands.
fn tokens(line: &str) -> Vec<&str> {
    let mut tokens: Vec<&str> = Vec::new();
    let mut words = line.split_ascii_whitespace();
    let is_sign = |word: &str| !word.starts_with(|first: char| first.is_ascii_digit()) && CURRENCIES.contains(&word);
    let signs_follow = line.split_ascii_whitespace().next_back().is_some_and(is_sign);
    while let Some(word) = words.next().filter(|_| tokens.len() <= MAX_COLUMNS) {
        match tokens.last_mut() {
            Some(last)
                if is_sign(word) && (signs_follow || word == "€") && Kind::of(span(line, last, word)).is_number() =>
            {
                *last = span(line, last, word);
            }
            Some(last)
                if units::is_unit(word)
                    && Kind::of(last).is_number()
                    && Kind::of(span(line, last, word)).is_number() =>
            {
                *last = span(line, last, word);
            }
            Some(last) if is_sign(last) && Kind::of(span(line, last, word)).is_number() => {
                *last = span(line, last, word)
            }
            _ if word.contains('\u{a0}') && !Kind::of(word).is_number() => tokens.extend(word.split_whitespace()),
            _ => tokens.push(word),
        }
    }
    tokens
}

fn joined<'t>(line: &'t str, tokens: &[&str]) -> &'t str {
    tokens.first().zip(tokens.last()).map_or("", |(first, last)| span(line, first, last))
}

impl<'t> TextLine<'t> {
    fn new(number: u32, text: &'t str) -> Self {
        let tokens = tokens(text);
        let values = tokens.iter().rev().take_while(|token| Kind::of(token).is_value()).count();
        Self { number, text, name: joined(text, &tokens[..tokens.len() - values]), values }
    }

    fn is_labelled(&self) -> bool {
        self.values > 0 && words::side(words::role(self.name)).is_some()
    }

    fn first_value(&self) -> &'t str {
        self.text[self.name.len()..].split_whitespace().next().unwrap_or_default()
    }

    fn last_value(&self) -> f64 {
        size(self.text.split_ascii_whitespace().rfind(|word| Kind::of(word).is_value()).unwrap_or_default())
    }

    /// Whether it is a comment, or says only what the numbers below it are: "Cost matrix".
    fn is_caption(&self) -> bool {
        let is_label = matches!(words::role(self.text), Some(Role::Amount(_) | Role::Cost | Role::Profit));
        let is_short = self.text.split_whitespace().nth(2).is_none() || self.text.ends_with(':');
        let is_comment = words::is_comment(self.text) && words::side(words::hint(self.text)).is_none();
        self.values == 0 && ((is_label && is_short) || is_comment)
    }

    /// Whether it names the columns of a list.
    fn heads_list(&self) -> bool {
        let roles: Vec<_> = self.text.split_whitespace().take(9).map(words::role).collect();
        let has = |wanted: fn(&Role) -> bool| roles.iter().flatten().any(wanted);
        self.values == 0
            && roles.len() < 9
            && roles.iter().flatten().count() * 2 > roles.len()
            && has(|role| matches!(role, Role::Names(_) | Role::Node))
    }
}

fn size(token: &str) -> f64 {
    approximate(Kind::of(token), token, Decimal::Point)
}

pub(super) fn split<'t>(text: &'t str, notes: &mut Vec<Note>) -> Result<Sheet<'t>, ReadFault> {
    let (mut lines, mut cells) = (Vec::new(), 0);
    for (number, line) in (0..).zip(text::lines(text).map(str::trim)) {
        if !line.is_empty() && !is_decoration(line) {
            let line = TextLine::new(number, line);
            cells += line.values + 1;
            if cells > MAX_FILLED || line.values >= MAX_COLUMNS || lines.len() > MAX_FILLED / 3 {
                return Err(ShapeFault::TooBig.into());
            }
            lines.push(line);
        }
    }
    let mut sheet = Sheet::of_text(text, cells);
    let (mut rest, mut in_list) = (&lines[..], false);
    while let [line, below @ ..] = rest {
        if let Some(cells) = commented(line) {
            (1..).zip(cells).try_for_each(|(column, cell)| sheet.push(line.number, column, cell))?;
            rest = below;
            continue;
        }
        let is_header = !starts_rows(line, below.first());
        let rows = if is_header { below } else { rest };
        let count = if in_list && !is_header { 0 } else { tableau_length(rows) };
        if count == 0 || (line.heads_list() && !rows[count - 1].is_labelled() && rows[0].values <= 3) {
            in_list = line.heads_list() || (in_list && line.values > 0);
            push_loose(&mut sheet, line)?;
            rest = below;
            continue;
        }
        push_tableau(&mut sheet, is_header.then_some(line), &rows[..count], notes)?;
        rest = &rows[count..];
    }
    Ok(sheet)
}

/// The cells of a line of values that ends in a comment, such as `3 4  # sizes`.
fn commented<'t>(line: &TextLine<'t>) -> Option<Vec<&'t str>> {
    if line.name.is_empty() {
        return None;
    }
    let mut cells = tokens(line.text);
    let values = cells.iter().position(|token| !Kind::of(token).is_value())?;
    let comment = joined(line.text, &cells[values..]);
    cells.truncate(values);
    cells.push(comment);
    (values > 0 && words::is_comment(comment)).then_some(cells)
}

/// Whether a line is a row of a tableau, and not a header that ends in a number or a letter such as X.
fn starts_rows(line: &TextLine, next: Option<&TextLine>) -> bool {
    let counts_columns = || (1..).zip(tokens(line.text)).all(|(place, token)| token == place.to_string());
    line.values >= 2
        && tokens(line.text).last().is_some_and(|last| Kind::of(last).is_number())
        && !(next.is_some_and(|next| next.values > line.values) && counts_columns())
}

/// How many of the lines make a tableau, its last row included.
fn tableau_length(lines: &[TextLine]) -> usize {
    let Some(first) = lines.first().filter(|first| starts_rows(first, lines.get(1)) && !first.is_labelled()) else {
        return 0;
    };
    let mut count = 1;
    for line in &lines[1..] {
        let is_note = first.name.is_empty() && line.text.starts_with(char::is_alphabetic);
        let is_damaged_row =
            !is_note && line.values > 0 && line.text.split_whitespace().filter(|w| size(w) != 0.0).nth(2).is_some();
        if line.values < first.values.min(3) - 1 && !line.is_labelled() && !is_damaged_row {
            break;
        }
        count += 1;
        let gap_follows = lines.get(count).is_some_and(|next| next.number > line.number + 1 && !next.is_labelled());
        if line.is_labelled() || (gap_follows && line.values < first.values) {
            break;
        }
    }
    if count > 1 { count } else { 0 }
}

/// Names go in column 0, and values from column 1.
fn push_tableau(
    sheet: &mut Sheet,
    header: Option<&TextLine>,
    lines: &[TextLine],
    notes: &mut Vec<Note>,
) -> Result<(), ReadFault> {
    let Some((foot, body)) = lines.split_last() else { return Ok(()) };
    let counted = (1..).zip(body).all(|(place, line)| line.first_value() == place.to_string());
    let any_named = body.iter().any(|line| !line.name.is_empty());
    let shares_name = |index: usize| {
        let same = |other: Option<&TextLine>| other.is_some_and(|other| other.name == body[index].name);
        !body[index].name.is_empty() && (same(body.get(index + 1)) || same(body.get(index.wrapping_sub(1))))
    };
    // Whether a line's first value is rather the end of its name, as in "Plant 2" or "X".
    let ends_name = |index: usize| match body[index].name {
        "" => (counted && !foot.name.is_empty()) || (any_named && Kind::of(body[index].first_value()) == Kind::Mark),
        name => counted || shares_name(index) || matches!(words::role(name), Some(Role::Names(_) | Role::Node)),
    };
    let foot_sum: f64 = tokens(foot.text).into_iter().map(size).sum();
    let has_total = foot.values > 1
        && (is_near(foot.last_value(), body.iter().map(TextLine::last_value).sum())
            || (shares_name(0) && is_near(2.0 * foot.last_value(), foot_sum)));
    let fits = |index: usize| body[index].values == foot.values || (has_total && ends_name(index));
    let has_corner = (0..body.len()).all(|index| body[index].values <= foot.values + 1 && fits(index));
    let width = foot.values + usize::from(!has_corner);
    if let Some(header) = header {
        push_header(sheet, header, width - 1, notes)?;
    }
    for (index, line) in lines.iter().enumerate() {
        let tokens = tokens(line.text);
        let holds_bad_cell = || tokens.len() >= width && tokens.iter().skip(1).any(|token| Kind::of(token).is_value());
        let values = match line.values {
            values if index == body.len() => values,
            values if values == width + 1 && ends_name(index) => width,
            values if values < width && tokens.len() > width && holds_bad_cell() => width,
            values => values,
        };
        let (name, values) = tokens.split_at(tokens.len() - values);
        sheet.push(line.number, 0, joined(line.text, name))?;
        (1..).zip(values).try_for_each(|(column, value)| sheet.push(line.number, column, value))?;
    }
    Ok(())
}

fn push_header(sheet: &mut Sheet, line: &TextLine, count: usize, notes: &mut Vec<Note>) -> Result<(), ReadFault> {
    if line.is_caption() {
        return sheet.push(line.number, 0, line.text);
    }
    let tokens = tokens(line.text);
    let is_label = |token: &&str| matches!(words::role(token), Some(Role::Amount(_) | Role::Total));
    let mut end = tokens.iter().rposition(is_label).filter(|at| at + 1 >= count).unwrap_or(tokens.len());
    let qualifies = |token: &&str| matches!(words::role(token), Some(Role::Names(Side::Source)));
    // A list of places has a label for each side, after its heading of names.
    let is_list = tokens.len() == count + 2
        && labels::heads_places(tokens[0])
        && tokens[count..].iter().all(|token| words::side(words::role(token)).is_some());
    while !is_list && end < tokens.len() && end > count && (is_label(&tokens[end - 1]) || qualifies(&tokens[end - 1])) {
        end -= 1;
    }
    let (names, label) = (joined(line.text, &tokens[..end]), joined(line.text, &tokens[end..]));
    let is_corner = |text: &str| {
        matches!(words::hint(text), Some(Role::Names(_) | Role::Node | Role::Cost | Role::Profit))
            || labels::heads_places(text)
            || text.contains(['/', '\\'])
    };
    // Without a label, the line may be a title, or end in a label that is not known.
    let groupings = [wide_apart(names), phrases(names), tokens[..end].to_vec()];
    let found = groupings.iter().find_map(|groups| {
        let corner = groups.len().checked_sub(count)?;
        let is_all_corner = groups[..corner].iter().all(|group| is_corner(group));
        match corner {
            _ if is_all_corner => Some((joined(names, &groups[..corner]), &groups[corner..])),
            1 if label.is_empty() && names.contains("  ") => Some(("", &groups[..])),
            _ => None,
        }
    });
    let is_title = |names: &[&str]| {
        label.is_empty() && (1..names.len()).contains(&names.iter().filter(|name| Kind::of(name).is_number()).count())
    };
    match found.filter(|(_, names)| !is_title(names)) {
        Some((corner, names)) => {
            sheet.push(line.number, 0, corner)?;
            (1..).zip(names).try_for_each(|(column, name)| sheet.push(line.number, column, name))?;
        }
        None if line.name.is_empty() => return push_loose(sheet, line),
        None if label.is_empty() => return sheet.push(line.number, 0, line.text),
        None => notes.push(Note::NamesNotSplit { line: line.number }),
    }
    sheet.push(line.number, count + 1, label)
}

fn wide_apart(text: &str) -> Vec<&str> {
    text.split("  ").flat_map(|part| part.split('\t')).map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// Words grouped as names usually are: "Store 2", "Zone B", "San Juan", "Ciudad de México".
pub(super) fn phrases(text: &str) -> Vec<&str> {
    let mut groups: Vec<&str> = Vec::new();
    let mut open = false;
    for word in text.split_whitespace() {
        let is_tag =
            word.chars().count() == 1 || word.bytes().all(|byte| byte.is_ascii_digit() || b"IV".contains(&byte));
        let takes_tag =
            |last: &str| last.chars().count() > 2 && !last.contains(' ') && last.ends_with(char::is_alphabetic);
        match groups.last_mut() {
            Some(last) if open || (is_tag && takes_tag(last)) || matches!(word, "de" | "del" | "City") => {
                *last = span(text, last, word);
            }
            _ => groups.push(word),
        }
        open = PREFIXES.contains(&word.to_lowercase().as_str());
    }
    groups
}

/// A title, a note, or a line of a list.
fn push_loose(sheet: &mut Sheet, line: &TextLine) -> Result<(), ReadFault> {
    let tokens = tokens(line.text);
    let cells = if line.is_labelled() {
        [&[line.name], &tokens[tokens.len() - line.values..]].concat()
    } else if wide_apart(line.text).len() > 1 && line.values < 3 {
        wide_apart(line.text)
    } else if line.heads_list() {
        tokens.into_iter().filter(|word| !words::is_filler(word)).collect()
    } else if line.name.is_empty() {
        tokens
    } else if let Some((last, name)) = tokens.split_last().filter(|_| line.values > 0 && !line.name.contains(": ")) {
        let names = if name.len() <= 2 && line.values <= 2 && !is_numbered(name) { name.to_vec() } else { Vec::new() };
        [if names.is_empty() { phrases(joined(line.text, name)) } else { names }, vec![last]].concat()
    } else {
        vec![line.text]
    };
    cells.iter().enumerate().try_for_each(|(column, cell)| sheet.push(line.number, column, cell))
}

/// Two words that are one name, such as "Plant 2" or "San Juan".
fn is_numbered(name: &[&str]) -> bool {
    matches!(name, [first, _] if words::role(first).is_some() || PREFIXES.contains(&first.to_lowercase().as_str()))
}

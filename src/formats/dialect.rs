//! Text in a modelling or programming language. It is not parsed: it is named, and split into a sheet on which each
//! list and each matrix is a block of cells.

use super::fault::ReadFault;
use super::numeral::Kind;
use super::sheet::{MAX_COLUMNS, Sheet};
use super::text;

/// A language shows within this many lines.
const SAMPLE_LINES: usize = 2000;
const LONGEST_DIMACS_LINE: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Dialect {
    /// GMPL too.
    Ampl,
    Gams,
    /// MiniZinc too.
    Opl,
    /// This one has a [parser](super::dimacs), and is split only if the user points at its cells.
    Dimacs,
    /// Lists in brackets, as Python writes them. These are no model, so the reader tries them.
    Lists,
}

impl Dialect {
    pub(super) fn of(text: &str) -> Option<Self> {
        let lines = || text::lines(text).take(SAMPLE_LINES).map(str::trim);
        let starts = |keywords: &[&str]| {
            lines().any(|line| {
                keywords.iter().any(|keyword| {
                    line.split_at_checked(keyword.len()).is_some_and(|(first, rest)| {
                        first.eq_ignore_ascii_case(keyword) && (rest.is_empty() || rest.starts_with([' ', '\t', ':']))
                    })
                })
            })
        };
        let ends = |end: &str| lines().any(|line| line.ends_with(end));
        let opens_list =
            |line: &str| memchr::memchr(b'=', line.as_bytes()).is_some_and(|at| line[at + 1..].trim().starts_with('['));
        if is_dimacs(text) {
            Some(Self::Dimacs)
        } else if starts(&["param"]) && text.contains(":=") {
            Some(Self::Ampl)
        } else if starts(&["set", "sets"]) && starts(&["table", "parameter", "parameters"]) && ends(";") {
            Some(Self::Gams)
        } else if lines().any(opens_list) {
            Some(if ends("];") { Self::Opl } else { Self::Lists })
        } else {
            None
        }
    }

    /// Why such a file does not open by itself.
    pub(super) fn fault(self) -> Option<ReadFault> {
        match self {
            Self::Ampl => Some(ReadFault::Language("AMPL/GMPL".to_owned())),
            Self::Gams => Some(ReadFault::Language("GAMS".to_owned())),
            Self::Opl => Some(ReadFault::Language("OPL/MiniZinc/MATLAB".to_owned())),
            Self::Dimacs | Self::Lists => None,
        }
    }

    fn has_brackets(self) -> bool {
        matches!(self, Self::Opl | Self::Lists)
    }

    /// Whether a sign ends a row of the sheet.
    fn ends_row(self, sign: char) -> bool {
        match self {
            Self::Opl | Self::Lists => matches!(sign, ';' | ']' | '|' | '}'),
            Self::Ampl => matches!(sign, ';' | ':' | '='),
            Self::Gams => matches!(sign, ';' | '/'),
            Self::Dimacs => false,
        }
    }

    /// The rows that one line makes. A list has a row of its own, and so has a name with its values.
    ///
    /// ```text
    /// c = [[4, 2], [3, 8]];          param a := Puno 50 Ica 70;
    /// c =  4  2                      Puno  50
    ///      3  8                      Ica   70
    /// ```
    fn rows(self, line: &str) -> Vec<Vec<&str>> {
        let code = ["#", "//", "/*"].iter().fold(line, |code, mark| code.split(mark).next().unwrap_or(code));
        let (mut rows, mut rest) = (vec![Vec::new()], code);
        if let Some(at) = code.find('=').filter(|_| self.has_brackets()) {
            rows[0].push(&code[..=at]);
            rest = &code[at + 1..];
        }
        let parts = |sign: char| sign.is_whitespace() || "[]{},:\"'".contains(sign) || self.ends_row(sign);
        let mut is_closed = false;
        for piece in rest.split_inclusive(parts) {
            let token = piece.trim_end_matches(parts);
            let after_number = rows.last().and_then(|row| row.last()).is_some_and(|last| Kind::of(last).is_number());
            let starts_entry = after_number && token.starts_with(char::is_alphabetic) && Kind::of(token) == Kind::Word;
            if !token.is_empty() && (is_closed || starts_entry) {
                rows.push(Vec::new());
                is_closed = false;
            }
            if let Some(row) = rows.last_mut().filter(|row| row.len() <= MAX_COLUMNS) {
                row.extend(Some(token).filter(|token| !token.is_empty()));
                // MiniZinc opens a matrix with `[|`, which leaves its name on the first row.
                is_closed |=
                    piece.ends_with(|last| self.ends_row(last)) && row.last().is_some_and(|last| !last.ends_with('='));
            }
        }
        rows.retain(|row| !row.is_empty());
        rows
    }

    /// Names go in column A, and numbers from column B. A row keeps its line's number while there is room.
    pub(super) fn split(self, text: &str) -> Result<Sheet<'_>, ReadFault> {
        let mut sheet = Sheet::of_text(text, 0);
        let mut rows = (0..)
            .zip(text::lines(text))
            .flat_map(|(line, text): (u32, _)| self.rows(text).into_iter().map(move |cells| (line, cells)))
            .peekable();
        let mut next_row = 0;
        while let Some((line, cells)) = rows.next() {
            // A header lacks the cell above the names, so it starts one column to the right of the row below it.
            let headed =
                rows.peek().map(|(_, below)| below).filter(|below| !self.has_brackets() && is_header(&cells, below));
            let left = headed.map_or(indent(&cells), |below| indent(below) + 1);
            let row = line.max(next_row);
            (left..).zip(&cells).try_for_each(|(column, cell)| sheet.push(row, column, cell))?;
            next_row = row + 1;
        }
        Ok(sheet)
    }
}

/// By its problem line, or by lines of nodes and arcs that lack one.
fn is_dimacs(text: &str) -> bool {
    let (mut has_node, mut has_arc, mut has_others) = (false, false, false);
    for line in text::lines(text).take(SAMPLE_LINES).filter(|line| line.len() < LONGEST_DIMACS_LINE) {
        let line = line.to_ascii_lowercase();
        let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["p", "min" | "asn" | "max" | "sp", nodes, ..] if is_count(nodes) => return true,
            ["n", node, _] if is_count(node) => has_node = true,
            ["a", from, to, _, _, _] if is_count(from) && is_count(to) => has_arc = true,
            [] | ["c" | "p", ..] => {}
            _ => has_others = true,
        }
    }
    has_node && has_arc && !has_others
}

fn indent(cells: &[&str]) -> usize {
    usize::from(Kind::of(cells[0]).is_value())
}

fn is_header(cells: &[&str], below: &[&str]) -> bool {
    cells.len() > 1 && below.len() == cells.len() + 1 && below[1..].iter().all(|cell| Kind::of(cell).is_value())
}

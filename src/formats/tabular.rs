//! The tables of a LaTeX text, as a sheet.
//!
//! ```text
//! \begin{tabular}{l|cc|c}  & $B_1$ & $B_2$ & Supply \\
//! $A_1$ & 4 & 2 & 50 \\ \hline
//! Demand & 20 & 30 & \end{tabular}
//! ```

use super::fault::ReadFault;
use super::sheet::Sheet;
use super::text;

/// Each environment that holds a table, with the number of its arguments.
const TABLES: [(&str, usize); 9] = [
    ("tabular", 1),
    ("tabular*", 2),
    ("tabularx", 2),
    ("longtable", 1),
    ("tblr", 1),
    ("array", 1),
    ("matrix", 0),
    ("pmatrix", 0),
    ("bmatrix", 0),
];

pub(super) fn is_latex(text: &str) -> bool {
    memchr::memchr(b'\\', text.as_bytes()).is_some()
        && TABLES.iter().any(|(name, _)| text.contains(&format!("\\begin{{{name}}}")))
}

struct Scanner<'t> {
    rest: &'t str,
    sheet: Sheet<'t>,
    line: u32,
    /// The row being filled. It is the number of its line, unless several rows share a line.
    row: Option<u32>,
    next_row: u32,
    column: usize,
    /// How many columns the cell covers.
    span: usize,
    cell: String,
    /// Whether a command or a brace came after the cell's last sign.
    is_interrupted: bool,
    /// How many tables are open.
    depth: usize,
}

pub(super) fn split(text: &str) -> Result<Sheet<'_>, ReadFault> {
    let mut scanner = Scanner {
        rest: text.split_once("\\begin{document}").map_or(text, |(_, body)| body),
        sheet: Sheet::of_text(text, 0),
        line: 0,
        row: None,
        next_row: 0,
        column: 0,
        span: 1,
        cell: String::new(),
        is_interrupted: false,
        depth: 0,
    };
    scanner.count_lines(&text[..text.len() - scanner.rest.len()]);
    while let Some(sign) = scanner.next() {
        match sign {
            '\\' => scanner.command()?,
            '%' => scanner.rest = scanner.rest.trim_start_matches(|sign| !matches!(sign, '\n' | '\r')),
            '&' if scanner.depth > 0 => scanner.end_cell()?,
            '\n' | '\r' if scanner.depth == 0 => scanner.end_row()?,
            '{' | '}' | '$' | '_' => scanner.is_interrupted = true,
            '~' | '\n' | '\r' => scanner.write(" "),
            _ => scanner.write(sign.encode_utf8(&mut [0; 4])),
        }
    }
    scanner.end_row()?;
    Ok(scanner.sheet)
}

impl<'t> Scanner<'t> {
    fn count_lines(&mut self, passed: &str) {
        self.line += text::lines(passed).count() as u32 - 1;
    }

    fn next(&mut self) -> Option<char> {
        let sign = self.rest.chars().next()?;
        self.rest = &self.rest[sign.len_utf8()..];
        self.line += u32::from(sign == '\n' || (sign == '\r' && !self.rest.starts_with('\n')));
        Some(sign)
    }

    /// Passes over an argument in these brackets, if one comes next, and gives its text.
    fn argument(&mut self, open: char, close: char) -> &'t str {
        let Some(inner) = self.rest.trim_start_matches(' ').strip_prefix(open) else { return "" };
        let mut depth = 1;
        let end = inner.find(|sign| {
            depth += i32::from(sign == open) - i32::from(sign == close);
            depth == 0
        });
        let argument = &inner[..end.unwrap_or(inner.len())];
        self.rest = inner.get(argument.len() + 1..).unwrap_or_default();
        self.count_lines(argument);
        argument
    }

    fn skip_arguments(&mut self, count: usize) {
        for _ in 0..count {
            self.argument('[', ']');
            self.argument('{', '}');
        }
    }

    fn write(&mut self, text: &str) {
        if text.trim().is_empty() {
            return self.cell.push(' ');
        }
        // A cost and a shipment in one cell, as in `\boxed{4} 200`, must not run together as one number.
        let is_digit = |sign: char| sign.is_ascii_digit();
        if self.is_interrupted && text.starts_with(is_digit) && self.cell.trim_end().ends_with(is_digit) {
            self.cell.push('·');
        }
        self.is_interrupted = false;
        self.row = self.row.or(Some(self.line.max(self.next_row)));
        self.cell.push_str(text);
    }

    fn end_cell(&mut self) -> Result<(), ReadFault> {
        if let Some(row) = self.row {
            self.sheet.push(row, self.column, &self.cell.split_whitespace().collect::<Vec<_>>().join(" "))?;
        }
        self.cell.clear();
        self.column = self.column.saturating_add(std::mem::replace(&mut self.span, 1));
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), ReadFault> {
        self.end_cell()?;
        self.next_row = self.row.take().map_or(self.next_row, |row| row + 1);
        self.column = 0;
        Ok(())
    }

    fn command(&mut self) -> Result<(), ReadFault> {
        let after = self.rest.trim_start_matches(|sign: char| sign.is_ascii_alphabetic());
        let name = &self.rest[..self.rest.len() - after.len()];
        self.rest = after;
        match name {
            "" => return self.symbol(),
            "begin" | "end" => return self.environment(name == "begin"),
            "tabularnewline" | "cr" => self.end_row()?,
            "multicolumn" => {
                self.span = self.argument('{', '}').trim().parse().unwrap_or(1).max(1);
                self.skip_arguments(1);
            }
            "frac" | "dfrac" | "tfrac" => {
                let fraction = format!("{}/{}", self.argument('{', '}'), self.argument('{', '}'));
                self.write(&fraction);
            }
            "diagbox" | "backslashbox" | "multirow" | "resizebox" | "setlength" | "renewcommand" => {
                self.skip_arguments(2);
            }
            "cmidrule" => {
                self.argument('(', ')');
                self.skip_arguments(1);
            }
            "cline" | "hhline" | "cellcolor" | "rowcolor" | "color" | "textcolor" | "label" | "hspace" | "vspace" => {
                self.skip_arguments(1);
            }
            "infty" => self.write("∞"),
            "times" => self.write("×"),
            "euro" => self.write("€"),
            "backslash" | "textbackslash" => self.write("\\"),
            _ => self.is_interrupted = true,
        }
        Ok(())
    }

    /// A command of one sign that is no letter.
    fn symbol(&mut self) -> Result<(), ReadFault> {
        match self.next() {
            Some('\\') => {
                self.argument('[', ']');
                self.end_row()?;
            }
            Some(sign @ ('%' | '$' | '&' | '#' | '_')) => self.write(sign.encode_utf8(&mut [0; 4])),
            Some(',' | ' ') => self.write(" "),
            Some(accent @ ('\'' | '~')) => {
                let braced = self.argument('{', '}').chars().next_back();
                let letter = braced.or_else(|| self.next()).unwrap_or(' ');
                self.write(&format!("{letter}{}", if accent == '~' { '\u{303}' } else { '\u{301}' }));
            }
            _ => self.is_interrupted = true,
        }
        Ok(())
    }

    fn environment(&mut self, begins: bool) -> Result<(), ReadFault> {
        let name = self.argument('{', '}');
        let Some(&(_, arguments)) = TABLES.iter().find(|(table, _)| *table == name) else {
            self.argument('[', ']');
            return Ok(());
        };
        if begins {
            self.skip_arguments(arguments);
        }
        self.depth = if begins { self.depth + 1 } else { self.depth.saturating_sub(1) };
        self.end_row()?;
        self.next_row += u32::from(!begins);
        Ok(())
    }
}

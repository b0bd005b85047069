//! A document as LaTeX that pdflatex compiles with its basic packages and fonts.

mod escape;

use escape::escape;

use super::document::{Block, Document, Entry};

/// A name longer than this is wrapped in its cell.
const LONG_NAME: usize = 16;
/// About as many characters as fit across the page.
const PAGE_WIDTH: usize = 84;
/// The room between two columns, in characters.
const GUTTER: usize = 2;

fn entry(entry: &Entry) -> String {
    let mut main = escape(&entry.main);
    if entry.main.chars().count() > LONG_NAME {
        main = format!("\\wrapped{{{main}}}");
    }
    let command = if entry.chosen { "chosen" } else { "cell" };
    format!("\\{command}{{{}}}{{{main}}}{{{}}}", escape(&entry.corner), escape(&entry.note))
}

fn tableau(rows: &[Vec<Entry>]) -> String {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut text =
        format!("\\fit{{\\setlength{{\\tabcolsep}}{{1pt}}\\begin{{tabular}}{{|*{{{width}}}{{c|}}}}\\hline\n");
    for row in rows {
        let cells: Vec<String> = (0..width).map(|column| row.get(column).map(entry).unwrap_or_default()).collect();
        text += &(cells.join(" &\n") + " \\\\\\hline\n");
    }
    text + "\\end{tabular}}"
}

/// Columns take their natural width, or share the page's by their lengths if that is too much.
fn table(rows: &[Vec<String>]) -> String {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let longest =
        |column| rows.iter().filter_map(|row| row.get(column)).map(|text: &String| text.chars().count()).max();
    let lengths: Vec<usize> = (0..width).map(|column| longest(column).unwrap_or(0) + GUTTER).collect();
    let shares: Vec<usize> = lengths.iter().map(|length| (*length).clamp(3 * GUTTER, PAGE_WIDTH / 3)).collect();
    let column = |(index, share): (usize, &usize)| {
        let (natural, ragged) = if index == 0 { ("l", "right") } else { ("r", "left") };
        if lengths.iter().sum::<usize>() <= PAGE_WIDTH {
            return natural.to_owned();
        }
        let thousandths = (1000 * share / shares.iter().sum::<usize>()).min(999);
        format!(">{{\\small\\ragged{ragged}\\arraybackslash}}p{{\\dimexpr0.{thousandths:03}\\linewidth-2\\tabcolsep}}")
    };
    let mut text =
        format!("\\begin{{longtable}}{{{}}}\\hline\n", shares.iter().enumerate().map(column).collect::<String>());
    for (index, row) in rows.iter().enumerate() {
        text += &row.iter().map(|cell| escape(cell)).collect::<Vec<_>>().join(" & ");
        text += if index == 0 { " \\\\\\hline\\endhead\n" } else { " \\\\\n" };
    }
    text + "\\hline\\end{longtable}"
}

fn block(block: &Block) -> String {
    match block {
        Block::Text(text) => escape(text),
        Block::Working(lines) if !lines.is_empty() => {
            let lines: Vec<String> = lines.iter().map(|line| format!("\\mbox{{}}{}", escape(line))).collect();
            format!("\\begin{{quote}}\n{}\n\\end{{quote}}", lines.join("\\\\\n"))
        }
        Block::Table(rows) if rows.iter().any(|row| !row.is_empty()) => table(rows),
        Block::Tableau(rows) if rows.iter().any(|row| !row.is_empty()) => tableau(rows),
        _ => String::new(),
    }
}

pub(crate) fn write(document: &Document) -> String {
    let mut text = include_str!("preamble.tex").to_owned();
    text += &format!("\n\\begin{{document}}\n\n{{\\LARGE\\bfseries {}\\par}}\n\n", escape(&document.title));
    for section in &document.sections {
        text += &format!("\\subsection*{{{}}}\n\n", escape(&section.heading));
        text.extend(section.blocks.iter().map(|each| block(each) + "\n\n"));
    }
    text + "\\end{document}\n"
}

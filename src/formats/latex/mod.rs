//! A document as LaTeX that pdflatex compiles with its basic packages, its basic fonts and TikZ.

mod escape;
mod tableau;

use escape::{FOREIGN, escape};

use super::document::{Block, Document, Section};

/// A longer calculation would wrap beside a tableau.
const SHORT_WORKING: usize = 36;
/// About as many characters as fit across the page.
const PAGE_WIDTH: usize = 84;
/// A longer table repeats its header on each page, which lines up only on the second run of LaTeX.
const SHORT_TABLE: usize = 20;
/// The room between two columns, in characters.
const GUTTER: usize = 2;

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
        text += match index {
            0 if rows.len() > SHORT_TABLE => " \\\\\\hline\\endhead\n",
            0 => " \\\\*\\hline\n",
            _ => " \\\\\n",
        };
    }
    text + "\\hline\\end{longtable}"
}

fn block(block: &Block) -> String {
    match block {
        Block::Text(text) => escape(text),
        Block::Working(lines) if !lines.is_empty() => {
            let lines: Vec<String> = lines.iter().map(|line| format!("\\mbox{{}}{}", escape(line))).collect();
            format!("\\begin{{working}}\n{}\n\\end{{working}}", lines.join("\\\\\n"))
        }
        Block::Table(rows) if rows.iter().any(|row| !row.is_empty()) => table(rows),
        Block::Tableau(rows) if rows.iter().any(|row| !row.is_empty()) => format!("\\fit{{{}}}", tableau::draw(rows)),
        Block::Blanks(labels) => labels.iter().map(|label| format!("\\blank{{{}}}", escape(label))).collect(),
        _ => String::new(),
    }
}

fn fits_beside_tableau(block: &Block) -> bool {
    match block {
        Block::Text(_) => true,
        Block::Working(lines) => lines.iter().all(|line| line.chars().count() <= SHORT_WORKING),
        _ => false,
    }
}

fn section(section: &Section) -> String {
    let heading = match section.heading.as_str() {
        "" => String::new(),
        heading => format!("\\heading{{{}}}\n\n", escape(heading)),
    };
    let written = |blocks: &[Block]| blocks.iter().map(|each| block(each) + "\n\n").collect::<String>();
    match section.blocks.split_last() {
        Some((Block::Tableau(rows), words)) if words.iter().all(fits_beside_tableau) => {
            format!("\\beside{{{heading}{}}}{{{}}}\n\n", written(words), tableau::draw(rows))
        }
        _ => heading + &written(&section.blocks),
    }
}

pub(crate) fn write(document: &Document) -> String {
    let mut text = format!("\n\\begin{{document}}\n\n{{\\LARGE\\bfseries {}\\par}}\n\n", escape(&document.title));
    text.extend(document.sections.iter().map(section));
    let scripts = if text.contains(FOREIGN) { include_str!("scripts.tex") } else { "" };
    [include_str!("preamble.tex"), scripts, &text, "\\end{document}\n"].concat()
}

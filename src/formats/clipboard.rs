//! Cells for the clipboard: tab-separated text for spreadsheets, and an HTML table for documents.

use super::numeral::Kind;
use super::words::could_run;
use crate::problem::{Area, Draft, Line, Literal, Number, Problem, RouteField, RouteFlow, Shipment, Side, Spot};
use crate::wording::names::amount_title;
use crate::wording::t;

/// The page writes up to this many cells at once. A worker writes more, as text alone.
pub(crate) const MOST_CELLS_AT_ONCE: usize = 10_000;

enum Entry {
    Number(Number),
    Text(String),
    Heading(String),
}

#[derive(Clone)]
pub(crate) struct Clip {
    pub(crate) text: String,
    pub(crate) html: String,
}

impl Entry {
    /// An apostrophe keeps a text from running as a formula, and a fourth decimal keeps 1.125 from being read as 1125.
    fn plain(&self) -> String {
        match self {
            Self::Number(number) => {
                let text = number.to_string();
                if Kind::of(&text) == Kind::Either { text + "0" } else { text }
            }
            Self::Text(text) | Self::Heading(text) => {
                let text = text.replace(char::is_control, " ");
                if could_run(text.trim_start_matches('\'')) { format!("'{text}") } else { text }
            }
        }
    }

    /// A spreadsheet would drop bare quotes, and run what they held.
    fn tabbed(&self) -> String {
        let text = self.plain();
        if text.contains('"') { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
    }

    fn html(&self) -> String {
        // Excel takes a cell with this style as text, so that 1/3 does not become a date.
        const AS_TEXT: &str = r#" style='mso-number-format:"\@"'"#;
        let text = self.plain().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        match self {
            Self::Number(_) if !text.contains('/') => format!("<td>{text}</td>"),
            Self::Heading(_) => format!("<th{AS_TEXT}>{text}</th>"),
            _ => format!("<td{AS_TEXT}>{text}</td>"),
        }
    }
}

fn tabbed(rows: impl Iterator<Item = impl AsRef<[Entry]>>) -> String {
    rows.map(|row| row.as_ref().iter().map(Entry::tabbed).collect::<Vec<_>>().join("\t") + "\n").collect()
}

fn clip(rows: &[Vec<Entry>]) -> Clip {
    let mut html = r#"<meta charset="utf-8"><table border="1" style="border-collapse:collapse">"#.to_owned();
    for row in rows {
        html.extend(["<tr>", &row.iter().map(Entry::html).collect::<String>(), "</tr>"]);
    }
    Clip { text: tabbed(rows.iter()), html: html + "</table>" }
}

fn entry(draft: &Draft, field: RouteField, position: [usize; 2]) -> Entry {
    match (draft.spot_at(field, position), position) {
        (Some(Spot::Name(line)), _) => Entry::Heading(draft.line_name(line)),
        (Some(spot), _) => {
            let text = draft.text(spot);
            match Literal::parse(&text) {
                Ok(literal) => literal.number().map_or(Entry::Text("M".to_owned()), Entry::Number),
                Err(_) => Entry::Text(text),
            }
        }
        (None, [0, column]) if column > 0 => Entry::Heading(amount_title(Side::Source)),
        (None, [row, 0]) if row > 0 => Entry::Heading(amount_title(Side::Destination)),
        (None, _) => Entry::Text(String::new()),
    }
}

fn rows(draft: &Draft, Area([rows, columns], field): &Area) -> impl Iterator<Item = Vec<Entry>> {
    rows.clone().map(|row| columns.clone().map(|column| entry(draft, *field, [row, column])).collect())
}

pub(crate) fn cells(draft: &Draft, area: &Area) -> Clip {
    clip(&rows(draft, area).collect::<Vec<_>>())
}

pub(crate) fn cells_as_text(draft: &Draft, area: &Area) -> String {
    tabbed(rows(draft, area))
}

/// A plan as a matrix of amounts, or as a list of shipments for a network or a large table.
pub(crate) fn plan(problem: &Problem, plan: &[RouteFlow]) -> Clip {
    let name = |line: Line| Entry::Heading(problem.line_name(line).to_owned());
    if problem.is_network() || problem.route_count() > MOST_CELLS_AT_ONCE {
        let mut rows =
            vec![Vec::from([t!(column_source), t!(column_destination), t!(column_amount)].map(Entry::Heading))];
        for RouteFlow { route, amount } in plan {
            let [from, to] = problem.ends(*route).map(|place| Entry::Heading(problem.place_name(place).to_owned()));
            rows.push(vec![from, to, Entry::Number(amount.clone())]);
        }
        return clip(&rows);
    }
    let destinations = || problem.lines(Side::Destination);
    let mut rows: Vec<Vec<Entry>> =
        vec![[Entry::Text(String::new())].into_iter().chain(destinations().map(name)).collect()];
    for source in problem.lines(Side::Source) {
        rows.push([name(source)].into_iter().chain(destinations().map(|_| Entry::Number(0.into()))).collect());
    }
    for Shipment { cell, amount } in problem.shipments(plan) {
        rows[cell.row + 1][cell.column + 1] = Entry::Number(amount);
    }
    clip(&rows)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::paste::{Pasted, block, fill_area};
    use crate::testing::work;

    #[test]
    fn texts_stay_texts_and_numbers_stay_numbers() {
        let draft = work(
            "costs=-4,x,1.125;%2BA1,,1/3&supply=5,6&demand=7,8,9&sources=%3D1+1,\"%3D2\"&destinations=<b>,a%09%3Db,@c",
        )
        .draft;
        let Clip { text, html } = cells(&draft, &draft.whole());
        let lines = [
            "\t<b>\ta =b\t'@c\tSupply",
            "'=1+1\t-4\tM\t1.1250\t5",
            "\"\"\"=2\"\"\"\t'+A1\t\t1/3\t6",
            "Demand\t7\t8\t9\t",
        ];
        assert_eq!(text.lines().collect::<Vec<_>>(), lines);
        assert!(html.contains(">&lt;b&gt;</th>") && html.contains(">'=1+1</th><td>-4</td>"), "{html}");
    }

    #[test]
    fn copied_cells_paste_back_as_they_were() {
        let draft = work("costs=-4,M;1.125,1/3&supply=5,6&demand=7,8&sources=%3DA,Puno").draft;
        let (area, mut other) =
            (Area([1..3, 0..3], RouteField::Cost), work("costs=0,0;0,0&supply=5,6&demand=7,8").draft);
        let Ok(Pasted::Cells(pasted)) = block(&cells(&draft, &area).text) else { panic!() };
        fill_area(&mut other, &area, &pasted).unwrap();
        assert_eq!(other.problem(), draft.problem());
    }
}

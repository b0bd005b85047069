//! Pictures of a plan, as SVG. Attributes give them their look in a file of their own; in the page, the style sheet
//! overrides that by class.

use std::fmt::Write;

use crate::notation;
use crate::problem::{BigM, Cell, Flow, Lane, Line, Side, Table};
use crate::wording::names::{line_name, route, shipment};
use crate::wording::t;

/// More flows than this make a tangle, so only the largest are drawn.
const MOST_FLOWS: usize = 24;
/// With up to this many lines on a side, idle ones are drawn too, so that nothing shifts as a plan grows.
const MOST_FIXED_LINES: usize = 12;
const WIDTH: usize = 420;
const LINE_HEIGHT: usize = 58;
const LABEL_LENGTH: usize = 12;
/// Long names often differ only in a last number.
pub(super) const NAME_ENDING: usize = 3;
const WIDEST_FLOW: f64 = 22.0;
pub(super) const INK: &str = "#23201c";
pub(super) const ACCENT: &str = "#0b6b66";

pub(crate) fn escape(text: &str) -> String {
    let printable = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(super) fn opening(class: &str, [width, height]: [usize; 2], label: &str, more: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" class="{class}" viewBox="0 0 {width} {height}" role="img" aria-label="{}" font-family="sans-serif" font-size="14" {more}>"#,
        escape(label)
    )
}

pub(super) fn label(svg: &mut String, class: &str, [x, y]: [usize; 2], anchor: &str, text: &str) {
    let halo = r##"stroke="#fff" stroke-width="4" paint-order="stroke""##;
    let _ = write!(
        svg,
        r#"<text class="{class}" x="{x}" y="{y}" text-anchor="{anchor}" fill="{INK}" {halo}>{}</text>"#,
        escape(text)
    );
}

/// Keeps the last `ending` characters.
pub(super) fn shortened(text: &str, ending: usize) -> String {
    let length = text.chars().count();
    if length <= LABEL_LENGTH {
        return text.to_owned();
    }
    text.chars().take(LABEL_LENGTH - 1 - ending).chain(['…']).chain(text.chars().skip(length - ending)).collect()
}

/// A point on a flow's curve with room for a label of this length. `taken` has the points and lengths used so far.
fn free_point([from, to]: [[usize; 2]; 2], length: usize, taken: &mut Vec<([usize; 2], usize)>) -> Option<[usize; 2]> {
    /// Points of the curve, as percents of the way across and of the way down.
    const STOPS: [[usize; 2]; 7] = [[30, 16], [70, 84], [39, 28], [61, 72], [18, 6], [82, 94], [50, 50]];
    let mut points =
        STOPS.iter().map(|stop| [0, 1].map(|axis| (from[axis] * (100 - stop[axis]) + to[axis] * stop[axis]) / 100));
    let is_free = |[x, y]: &[usize; 2]| {
        taken.iter().all(|(at, other)| at[0].abs_diff(*x) > 5 * (length + other + 1) || at[1].abs_diff(*y) > 18)
    };
    points.find(is_free).inspect(|&point| taken.push((point, length)))
}

/// Sources on the left, destinations on the right, and each flow as wide as its amount. `fresh` is drawn arriving.
pub(crate) fn flow_diagram(table: &Table, flows: &[Flow], fresh: Option<Cell>) -> String {
    let mut shown: Vec<&Flow> = flows.iter().filter(|flow| flow.amount > 0).collect();
    let used = shown.len();
    shown.sort_by_key(|flow| std::cmp::Reverse((Some(flow.cell) == fresh, flow.amount)));
    shown.truncate(MOST_FLOWS);
    // What is drawn last lies on top.
    shown.reverse();
    let lines = Side::BOTH.map(|side| -> Vec<Line> {
        let is_drawn =
            |line: &Line| table.count(side) <= MOST_FIXED_LINES || shown.iter().any(|f| f.cell.line(side) == *line);
        side.lines(table.count(side)).filter(is_drawn).collect()
    });
    let count = lines[0].len().max(lines[1].len()).max(2);
    let height = count * if count > MOST_FIXED_LINES { LINE_HEIGHT / 2 } else { LINE_HEIGHT };
    let y = |line: Line| {
        let side = &lines[line.side as usize];
        (2 * side.iter().position(|&other| other == line).unwrap_or(0) + 1) * height / (2 * side.len())
    };
    let names = lines
        .each_ref()
        .map(|side| side.iter().map(|&line| shortened(&line_name(table, line), NAME_ENDING)).collect::<Vec<_>>());
    let [left, right] =
        names.each_ref().map(|side| 20 + 11 * side.iter().map(|name| name.chars().count()).max().unwrap_or(0));
    let (right, is_cut) = (WIDTH - right, shown.len() < used);
    let mut svg = opening("flows", [WIDTH, height + if is_cut { 28 } else { 0 }], &t!(diagram_label, count = used), "");
    let full = table.largest_amount(Side::Source).min(table.largest_amount(Side::Destination)).approximate();
    for flow in &shown {
        let (from, to, middle) = (y(flow.cell.source()), y(flow.cell.destination()), (left + right) / 2);
        let width = 2 + (WIDEST_FLOW * flow.amount.approximate() / full) as usize * height / (count * LINE_HEIGHT);
        let (class, colour) = match flow.cell {
            cell if Some(cell) == fresh => ("fresh", ACCENT),
            cell if !table.allows(cell) => ("forbidden", "#b3261e"),
            cell if table.is_dummy(cell) => ("dummy", "#777"),
            _ => ("real", ACCENT),
        };
        let dashes = if matches!(class, "forbidden" | "dummy") { r#"stroke-dasharray="2 1""# } else { "" };
        let title = escape(&format!("{}: {}", route(table, flow.cell), shipment(table, flow.amount)));
        let _ = write!(
            svg,
            r#"<path class="{class}" d="M{left} {from}C{middle} {from} {middle} {to} {right} {to}" pathLength="100" fill="none" stroke="{colour}" stroke-opacity=".45" stroke-width="{width}" {dashes}><title>{title}</title></path>"#
        );
    }
    let mut taken = Vec::new();
    for flow in shown.iter().rev() {
        let amount = shortened(&shipment(table, flow.amount), 0);
        let ends = [[left, y(flow.cell.source())], [right, y(flow.cell.destination())]];
        if let Some([x, y]) = free_point(ends, amount.len(), &mut taken) {
            label(&mut svg, "amount", [x, y + 5], "middle", &amount);
        }
    }
    for (side, x, text_x, anchor) in [(0, left, left - 12, "end"), (1, right, right + 12, "start")] {
        for (&line, name) in lines[side].iter().zip(&names[side]) {
            let _ = write!(svg, r#"<circle cx="{x}" cy="{}" r="6" fill="{INK}"/>"#, y(line));
            label(&mut svg, "name", [text_x, y(line) + 5], anchor, name);
        }
    }
    if is_cut {
        label(
            &mut svg,
            "name",
            [WIDTH / 2, height + 20],
            "middle",
            &t!(diagram_cut, shown = shown.len(), count = used),
        );
    }
    svg + "</svg>"
}

/// The whole plan at a glance: a dot for each route in use.
pub(crate) fn overview(table: &Table, flows: &[Flow]) -> String {
    let size = [2 * table.columns(), 2 * table.rows()];
    let mut svg = opening("dots", size, &t!(overview_label), r#"preserveAspectRatio="none""#) + r#"<path d=""#;
    for Flow { cell, .. } in flows.iter().filter(|flow| flow.amount > 0) {
        let _ = write!(svg, "M{} {}h0", 2 * cell.column + 1, 2 * cell.row + 1);
    }
    svg + r#""/></svg>"#
}

/// The total after each pivot, with `current` marked. Totals that hold M are off the scale, and left out.
pub(crate) fn total_chart(totals: &[BigM], current: usize) -> Option<String> {
    const SIZE: [usize; 2] = [WIDTH, 96];
    const MOST_DOTS: usize = 40;
    let first = totals.iter().position(|total| total.finite().is_some()).filter(|first| first + 1 < totals.len())?;
    let last = totals.len() - 1;
    let [start, end] = [first, last].map(|pivots| totals[pivots].value.to_f64());
    let point = |pivots: usize| {
        let share = (totals[pivots].value.to_f64() - start.min(end)) / (start - end).abs().max(f64::MIN_POSITIVE);
        [10 + (WIDTH - 20) * (pivots - first) / (last - first), 72 - (share.clamp(0.0, 1.0) * 48.0) as usize]
    };
    let [from, to] = [first, last].map(|pivots| notation::score(&totals[pivots]));
    let mut svg =
        opening("chart", SIZE, &t!(chart_label, from = from, to = to, count = last), "") + r#"<polyline points=""#;
    for [x, y] in (first..last).step_by(1 + last / WIDTH).chain([last]).map(point) {
        let _ = write!(svg, "{x},{y} ");
    }
    svg += r#""/>"#;
    for pivots in (first..=last).filter(|&pivots| pivots == current || last < MOST_DOTS) {
        let ([x, y], radius) = (point(pivots), if pivots == current { 7 } else { 3 });
        let _ = write!(svg, r#"<circle cx="{x}" cy="{y}" r="{radius}"/>"#);
    }
    for (pivots, anchor, text) in [(first, "start", from), (last, "end", to)] {
        let [x, y] = point(pivots);
        label(&mut svg, "name", [x, if y < 48 { y - 11 } else { y + 21 }], anchor, &text);
    }
    Some(svg + "</svg>")
}

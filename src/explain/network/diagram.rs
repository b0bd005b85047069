//! A network drawn in layers from its supplies to its demands, with each flow as wide as its amount.

use std::fmt::Write;

use super::binding;
use crate::explain::drawing::{ACCENT, INK, NAME_ENDING, escape, label, opening, shortened};
use crate::notation::exact;
use crate::problem::{Draft, Number, Problem, RouteField, RouteFlow, Side};
use crate::simplex::network::Verdict;
use crate::wording::names::route_name;
use crate::wording::t;

/// Up to this many routes are all drawn, the idle ones too. Of more, only the largest flows are.
const MOST_ROUTES: usize = 48;
const MOST_FLOWS: usize = 24;
const LAYER_WIDTH: usize = 165;
/// The layers span this much at least, and past twice as much the picture scrolls on a phone.
const LEAST_SPAN: usize = 330;
const ROW_HEIGHT: usize = 84;
const MARGIN: usize = 52;
const RADIUS: f64 = 9.0;
const WIDEST_FLOW: f64 = 9.0;
const FULL: &str = "#9a4a00";

type Point = [f64; 2];

/// The picture of a verdict: its plan, or else the routes that its cut or its cycle names.
pub(crate) fn of_verdict(problem: &Problem, verdict: Option<&Verdict>) -> String {
    match verdict {
        Some(Verdict::Optimal(optimum)) => draw(problem, optimum.plan(), &[]),
        Some(Verdict::NoPlan(cut)) => draw(problem, &[], &[&cut.full.items[..], &cut.forced.items].concat()),
        Some(Verdict::Unbounded { cycle, .. }) => draw(problem, &[], cycle),
        Some(Verdict::Refused) | None => draw(problem, &[], &[]),
    }
}

/// The places and routes of a small network that has faults, so that it can be seen while it is being filled in.
pub(crate) fn of_unfinished(draft: &Draft) -> Option<String> {
    let mut outline = Some(draft).filter(|draft| draft.route_count().max(draft.place_count()) <= MOST_ROUTES)?.clone();
    RouteField::BOUNDS.into_iter().for_each(|field| outline.clear_route_field(field));
    for fault in outline.problem().err().unwrap_or_default() {
        outline.set_text(fault.spot, "0".to_owned());
    }
    Some(draw(&outline.problem().ok()?, &[], &[]))
}

/// `blamed` routes are marked as full ones are.
pub(crate) fn draw(problem: &Problem, plan: &[RouteFlow], blamed: &[usize]) -> String {
    let is_whole = problem.route_count().max(problem.place_count()) <= MOST_ROUTES;
    let mut flows: Vec<&RouteFlow> = plan.iter().collect();
    flows.sort_by(|a, b| b.amount.cmp(&a.amount));
    flows.truncate(if is_whole { MOST_ROUTES } else { MOST_FLOWS });
    let mut routes: Vec<usize> =
        flows.iter().map(|flow| flow.route).chain(blamed.iter().copied().take(MOST_FLOWS)).collect();
    let mut places = Vec::new();
    if is_whole {
        let marked = routes.clone();
        problem.each_route(|route, _, _| routes.extend((!marked.contains(&route)).then_some(route)));
        places.extend(0..problem.place_count());
    }
    for place in routes.iter().flat_map(|&route| problem.ends(route)) {
        places.extend((!places.contains(&place)).then_some(place));
    }
    let index = |place: usize| places.iter().position(|&other| other == place).unwrap_or_default();
    let links: Vec<[usize; 2]> = routes.iter().map(|&route| problem.ends(route).map(index)).collect();
    let [has_supply, has_demand] = Side::BOTH
        .map(|side| -> Vec<bool> { places.iter().map(|&place| problem.scaled_amount(side, place) > 0).collect() });
    let layers = layers(&has_supply, &has_demand, &links);
    let (points, size) = positions(&layers, &links);

    let note = (flows.len() < plan.len()).then(|| t!(diagram_cut, shown = flows.len(), count = plan.len()));
    let height = size[1] + if note.is_some() { 24 } else { 0 };
    let mut svg = opening(
        if size[0] > 2 * LEAST_SPAN { "flows network long" } else { "flows network" },
        [size[0], height],
        &t!(diagram_label, count = plan.len()),
        "",
    );
    let (largest, mut labels) = (flows.first().map_or(1.0, |flow| flow.amount.to_f64()), Labels::default());
    let mut paths = Vec::new();
    for (turn, (&route, &[from, to])) in routes.iter().zip(&links).enumerate() {
        let amount = flows.get(turn).map(|flow| &flow.amount);
        let is_full = amount.is_some_and(|amount| binding(problem, route, amount) == Some(RouteField::Capacity));
        let curve =
            Curve::between(points[from], points[to], layers[from] + 1 == layers[to], links.contains(&[to, from]));
        let (class, colour) = match amount {
            _ if is_full || blamed.contains(&route) => ("full", FULL),
            Some(_) => ("real", ACCENT),
            None => ("idle", "#999"),
        };
        let width =
            amount.map_or(1 + usize::from(class == "full"), |a| 2 + (WIDEST_FLOW * a.to_f64() / largest) as usize);
        let shown = exact(amount.unwrap_or(&Number::ZERO));
        paths.push(curve.path(class, colour, width, &format!("{}: {shown}", route_name(problem, route))));
        if amount.is_some() {
            labels.place(&curve, if is_full { t!(diagram_full, amount = shown) } else { shortened(&shown, 0) });
        }
    }
    // What is drawn last lies on top.
    svg.extend(paths.into_iter().rev());
    for (point, text) in labels.0 {
        label(&mut svg, "amount", whole([point[0], point[1] + 5.0]), "middle", &text);
    }
    places.iter().zip(points).for_each(|(&place, point)| draw_place(&mut svg, problem, place, point));
    if let Some(note) = note {
        label(&mut svg, "name", [size[0] / 2, height - 8], "middle", &note);
    }
    svg + "</svg>"
}

/// A place with a supply or a demand is solid, and one that only passes goods on is a ring.
fn draw_place(svg: &mut String, problem: &Problem, place: usize, point: Point) {
    let ([x, y], mut amounts) = (whole(point), Vec::new());
    for (side, sign) in [(Side::Source, '+'), (Side::Destination, '−')] {
        let amount = problem.quantity(problem.scaled_amount(side, place));
        amounts.extend((!amount.is_zero()).then(|| format!("{sign}{}", shortened(&exact(&amount), 0))));
    }
    let (class, fill) = if amounts.is_empty() { ("relay", "#fff") } else { ("", INK) };
    let name = problem.place_name(place);
    let _ = write!(
        svg,
        r#"<circle class="{class}" cx="{x}" cy="{y}" r="7" fill="{fill}" stroke="{INK}" stroke-width="2"><title>{}</title></circle>"#,
        escape(name)
    );
    label(svg, "name", [x, y - 15], "middle", &shortened(name, NAME_ENDING));
    label(svg, "own", [x, y + 24], "middle", &amounts.join(" "));
}

/// Each place's layer: its steps from a supply. Places that pass nothing on stand in the last, past their depots.
fn layers(has_supply: &[bool], has_demand: &[bool], links: &[[usize; 2]]) -> Vec<usize> {
    let is_end = |place: usize, end: usize| links.iter().any(|link| link[end] == place);
    let mut layers: Vec<Option<usize>> =
        (0..has_supply.len()).map(|place| (has_supply[place] || !is_end(place, 1)).then_some(0)).collect();
    for layer in 0..layers.len() {
        for &[from, to] in links {
            if layers[from] == Some(layer) && layers[to].is_none() {
                layers[to] = Some(layer + 1);
            }
        }
    }
    let is_last = |place: usize| !is_end(place, 0) && !has_supply[place];
    let after_sender = |&[from, to]: &[usize; 2]| Some(layers[from]? + 1).filter(|_| is_last(to) && !has_demand[from]);
    let last = links.iter().filter_map(after_sender).chain(layers.iter().flatten().copied()).max().unwrap_or(0).max(1);
    (0..layers.len()).map(|place| if is_last(place) { last } else { layers[place].unwrap_or(1) }).collect()
}

/// The points of the places, and the picture's size. Within a layer, places follow their senders, so few routes cross.
fn positions(layers: &[usize], links: &[[usize; 2]]) -> (Vec<Point>, [usize; 2]) {
    let count = layers.iter().max().map_or(1, |last| last + 1).max(2);
    let members = |layer: usize| (0..layers.len()).filter(move |&place| layers[place] == layer);
    let height = ROW_HEIGHT * (0..count).map(|layer| members(layer).count()).max().unwrap_or(0).max(2);
    let width = LAYER_WIDTH.max(LEAST_SPAN / (count - 1));
    let mut points = vec![[0.0; 2]; layers.len()];
    for layer in 0..count {
        let pull = |place: usize| {
            let senders = links.iter().filter(|&&[from, to]| to == place && layers[from] < layer);
            senders.clone().map(|&[from, _]| points[from][1] as usize).sum::<usize>() / senders.count().max(1)
        };
        let order: Vec<(usize, usize)> = members(layer).map(|place| (pull(place), place)).collect();
        for own in &order {
            let row = order.iter().filter(|&other| other < own).count();
            points[own.1] = [MARGIN + layer * width, (2 * row + 1) * height / (2 * order.len())].map(|v| v as f64);
        }
    }
    (points, [2 * MARGIN + (count - 1) * width, height])
}

fn whole(point: Point) -> [usize; 2] {
    point.map(|value| value.round() as usize)
}

/// A quadratic Bézier curve: its start, its control point and its end.
struct Curve([Point; 3]);

impl Curve {
    /// A route to the next layer is straight. Any other bends, to clear the places between or the route back.
    fn between(from: Point, to: Point, is_to_next_layer: bool, has_twin: bool) -> Self {
        let [across, down] = [to[0] - from[0], to[1] - from[1]];
        let length = (across * across + down * down).sqrt().max(1.0);
        let bend = match is_to_next_layer {
            true if has_twin => 20.0,
            true => 0.0,
            false => 30.0 + length / 8.0,
        };
        let control =
            [(from[0] + to[0]) / 2.0 + bend * down / length, (from[1] + to[1]) / 2.0 - bend * across / length];
        Self([from, control, to])
    }

    fn at(&self, share: f64) -> Point {
        let ([start, control, end], rest) = (self.0, 1.0 - share);
        [0, 1].map(|axis| rest * rest * start[axis] + 2.0 * rest * share * control[axis] + share * share * end[axis])
    }

    /// The curve with an arrowhead that stops short of its place.
    fn path(&self, class: &str, colour: &str, width: usize, title: &str) -> String {
        let [start, control, end] = self.0;
        let [across, down] = [end[0] - control[0], end[1] - control[1]];
        let (length, size) = ((across * across + down * down).sqrt().max(1.0), 4.0 + width as f64 / 2.0);
        let short_of_end = |back: f64, aside: f64| {
            [end[0] - (back * across + aside * down) / length, end[1] - (back * down - aside * across) / length]
        };
        let neck = RADIUS + 2.0 * size;
        let [start, control, neck, tip, left, right] = [
            start,
            control,
            short_of_end(neck, 0.0),
            short_of_end(RADIUS, 0.0),
            short_of_end(neck, size),
            short_of_end(neck, -size),
        ]
        .map(|[x, y]| format!("{} {}", x as i32, y as i32));
        let dashes = if class == "idle" { r#"stroke-dasharray="3 3""# } else { "" };
        format!(
            r#"<g class="{class}" stroke="{colour}" fill="{colour}" opacity=".6"><title>{}</title><path d="M{start}Q{control} {neck}" fill="none" stroke-width="{width}" {dashes}/><path d="M{tip}L{left} {right}Z" stroke="none"/></g>"#,
            escape(title)
        )
    }
}

#[derive(Default)]
struct Labels(Vec<(Point, String)>);

impl Labels {
    /// Puts a text on a curve, at the first of some points where it covers no other.
    fn place(&mut self, curve: &Curve, text: String) {
        let is_free = |[x, y]: &Point| {
            let is_clear = |(at, other): &(Point, String)| {
                (at[0] - x).abs() > 4.0 * (text.len() + other.len() + 1) as f64 || (at[1] - y).abs() > 16.0
            };
            self.0.iter().all(is_clear)
        };
        let mut points = [0.42, 0.6, 0.3, 0.7, 0.5, 0.22].into_iter().map(|share| curve.at(share));
        if let Some(point) = points.find(is_free) {
            self.0.push((point, text));
        }
    }
}

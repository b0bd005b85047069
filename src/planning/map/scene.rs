//! A plan laid out in the world: a mark for each place, and a link for each flow.

use std::collections::HashSet;
use std::sync::Arc;

use super::camera::{Bounds, Point, Viewport, distance, project};
use super::legend::Sign;
use super::picture::{HUE_COUNT, Ink};
use crate::planning::change::{Change, former_places};
use crate::planning::{Answer, PlaceSummary, Role};
use crate::problem::{Number, Problem, Space};

/// A source's colour is chosen against those of this many before it, which bounds the work for thousands.
const COMPARED_SOURCES: usize = 256;

pub(super) struct Mark {
    pub(super) place: usize,
    pub(super) at: Point,
    pub(super) sign: Sign,
    pub(super) ink: Ink,
    /// Its amount over the largest of its kind.
    pub(super) share: f64,
    /// Other places serve it than did in the baseline.
    pub(super) has_moved: bool,
}

impl Mark {
    pub(super) fn is_customer(&self) -> bool {
        matches!(self.sign, Sign::Customer | Sign::Short | Sign::ClosedCustomer)
    }
}

pub(super) struct Link {
    /// `None` for a place that only the baseline has.
    pub(super) places: [Option<usize>; 2],
    pub(super) ends: [Point; 2],
    pub(super) sign: Sign,
    pub(super) ink: Ink,
    /// Its amount over the largest flow's.
    pub(super) share: f64,
}

pub(crate) struct Scene {
    pub(super) answer: Arc<Answer>,
    pub(super) space: Space,
    pub(super) bounds: Bounds,
    /// Marks and links go from the largest to the smallest.
    pub(super) marks: Vec<Mark>,
    pub(super) links: Vec<Link>,
    /// The number of places with no coordinates.
    pub(super) unplaced: usize,
}

impl Scene {
    /// Gives `None` for a problem with no coordinates.
    pub(crate) fn new(answer: Arc<Answer>, baseline: Option<&Answer>) -> Option<Self> {
        let space = answer.problem.positions()?.space;
        let points = points(&answer.problem, space);
        let inks = inks(&answer, &points);
        let mut marks = marks(&answer, &points, &inks);
        let mut links = Vec::new();
        for flow in answer.flows() {
            let places = answer.problem.ends(flow.route);
            let [Some(from), Some(to)] = places.map(|place| points[place]) else { continue };
            let (ink, share) = (inks[places[0]], flow.amount.to_f64());
            links.push(Link { places: places.map(Some), ends: [from, to], sign: Sign::Flow, ink, share });
        }
        scale(&mut links, |link| &mut link.share);
        if let Some(baseline) = baseline {
            let mut has_moved = vec![false; points.len()];
            Change::between(baseline, &answer).moved.iter().for_each(|pair| has_moved[pair.after.place] = true);
            marks.iter_mut().for_each(|mark| mark.has_moved = mark.is_customer() && has_moved[mark.place]);
            add_changes(&mut links, &answer, baseline, space);
        }
        let placed: Vec<Point> = points.iter().flatten().copied().collect();
        Some(Self {
            answer,
            space,
            bounds: Bounds::around(space, &placed),
            marks: largest_first(marks, |mark| mark.share),
            links: largest_first(links, |link| link.share),
            unplaced: points.len() - placed.len(),
        })
    }

    pub(crate) fn is_on_globe(&self) -> bool {
        self.space == Space::Globe
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.answer.problem
    }

    /// The view that shows every place.
    pub(crate) fn home(&self, size: Point) -> Viewport {
        Viewport::fitting(self.space, self.bounds, size)
    }

    /// Where this scene has a place of an earlier one.
    pub(crate) fn successor(&self, earlier: &Self, place: usize) -> Option<usize> {
        former_places(earlier.problem(), self.problem()).iter().position(|&former| former == Some(place))
    }
}

/// By place. A baseline may have had no coordinates, or those of another space.
fn points(problem: &Problem, space: Space) -> Vec<Option<Point>> {
    let positions = problem.positions().filter(|positions| positions.space == space);
    (0..problem.place_count()).map(|place| Some(project(space, positions?.points[place]?))).collect()
}

/// By place. A source or depot takes the colour whose nearest holder is farthest away. That depends on no amount, so a
/// what-if recolours none of them. A customer has the colour of the place that sends it most.
fn inks(answer: &Answer, points: &[Option<Point>]) -> Vec<Ink> {
    let mut inks = vec![Ink::Muted; points.len()];
    let mut holders: Vec<(Point, usize)> = Vec::new();
    for own in [Role::Source, Role::Depot].into_iter().flat_map(|role| answer.summary.list(role)) {
        let at = points[own.place].unwrap_or_default();
        let mut nearest = [f64::INFINITY; HUE_COUNT];
        for &(other, hue) in holders.iter().rev().take(COMPARED_SOURCES) {
            nearest[hue] = nearest[hue].min(distance(at, other));
        }
        let hue = (0..HUE_COUNT).fold(0, |best, hue| if nearest[hue] > nearest[best] { hue } else { best });
        inks[own.place] = Ink::Hue(hue);
        holders.push((at, hue));
    }
    // In a network one customer may serve another, so colours are handed down the chains.
    let mut served = vec![Vec::new(); points.len()];
    for own in answer.summary.list(Role::Destination).iter().filter(|own| inks[own.place] == Ink::Muted) {
        own.partners.iter().take(1).for_each(|&(main, _)| served[main].push(own.place));
    }
    let mut waiting: Vec<usize> = (0..inks.len()).filter(|&place| inks[place] != Ink::Muted).collect();
    while let Some(server) = waiting.pop() {
        for &customer in &served[server] {
            inks[customer] = inks[server];
            waiting.push(customer);
        }
    }
    inks
}

fn marks(answer: &Answer, points: &[Option<Point>], inks: &[Ink]) -> Vec<Mark> {
    let mark = |role: Role, own: &PlaceSummary| {
        let sign = match role {
            _ if own.is_closed && role == Role::Destination => Sign::ClosedCustomer,
            _ if own.is_closed => Sign::Closed,
            Role::Source if own.used.is_zero() => Sign::Idle,
            Role::Source => Sign::Source,
            Role::Depot => Sign::Depot,
            Role::Destination if own.left.is_zero() => Sign::Customer,
            Role::Destination => Sign::Short,
        };
        let amount = own.amount.as_ref().filter(|_| role != Role::Depot).unwrap_or(&own.used);
        let (place, share) = (own.place, Number::to_f64(amount));
        Some(Mark { place, at: points[place]?, sign, ink: inks[place], share, has_moved: false })
    };
    let kinds: [&[Role]; 2] = [&[Role::Source, Role::Depot], &[Role::Destination]];
    let mut all = Vec::new();
    for roles in kinds {
        let start = all.len();
        for &role in roles {
            all.extend(answer.summary.list(role).iter().filter_map(|own| mark(role, own)));
        }
        scale(&mut all[start..], |mark| &mut mark.share);
    }
    all
}

/// Adds a link over each flow that the baseline lacks, and one for each that only the baseline has.
fn add_changes(links: &mut Vec<Link>, answer: &Answer, baseline: &Answer, space: Space) {
    let mut successors = vec![None; baseline.problem.place_count()];
    for (place, former) in former_places(&baseline.problem, &answer.problem).into_iter().enumerate() {
        former.inspect(|&former| successors[former] = Some(place));
    }
    let earlier: Vec<[usize; 2]> = baseline.flows().iter().map(|flow| baseline.problem.ends(flow.route)).collect();
    let carried_over = |ends: &[usize; 2]| ends.map(|former| successors[former]);
    let before: HashSet<_> = earlier.iter().map(carried_over).collect();
    let now: HashSet<_> = answer.flows().iter().map(|flow| answer.problem.ends(flow.route).map(Some)).collect();
    let new = links.iter().filter(|link| !before.contains(&link.places));
    links.extend(new.map(|link| Link { sign: Sign::NewFlow, ..*link }).collect::<Vec<_>>());

    let [old_points, new_points] = [baseline, answer].map(|each| points(&each.problem, space));
    for ends in earlier.iter().filter(|ends| !now.contains(&carried_over(ends))) {
        let point = |former: usize| successors[former].and_then(|place| new_points[place]).or(old_points[former]);
        let [Some(from), Some(to)] = ends.map(point) else { continue };
        let places = carried_over(ends);
        links.push(Link { places, ends: [from, to], sign: Sign::DroppedFlow, ink: Ink::Muted, share: 0.0 });
    }
}

/// Turns amounts into shares of the largest.
fn scale<T>(items: &mut [T], amount: fn(&mut T) -> &mut f64) {
    let largest = items.iter_mut().map(|item| *amount(item)).fold(f64::MIN_POSITIVE, f64::max);
    items.iter_mut().for_each(|item| *amount(item) /= largest);
}

/// Shares need only a rough order, so they are dealt into bins.
fn largest_first<T>(items: Vec<T>, share: fn(&T) -> f64) -> Vec<T> {
    const BINS: usize = 1_000;
    let mut bins: Vec<Vec<T>> = (0..=BINS).map(|_| Vec::new()).collect();
    items.into_iter().for_each(|item| bins[(share(&item).sqrt() * BINS as f64) as usize].push(item));
    bins.into_iter().rev().flatten().collect()
}

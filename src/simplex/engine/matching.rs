//! Shortest augmenting paths, for a table whose amounts are all equal. The simplex wastes most of its pivots on such an
//! assignment, since they move nothing.
//!
//! The heads are the shorter side, and each is matched in turn along a shortest path to a free tail. A head lists only
//! its best routes, with a *floor* under the cost less the tail's potential of all the others. Those potentials only
//! fall, so a floor holds for good, and a head is scanned again only if a search gets as far as its floor. Most tables
//! are thus read once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bipartite::Bipartite;
use super::candidates::Candidate;
use super::f32x4::F32x4;
use super::float_costs::FloatCosts;
use super::scan::Scanner;
use super::solution::Solution;
use crate::problem::{Flow, Int, Lane, Side, Table};
use crate::simplex::Claim;

/// Shorter lists need more scans, and longer ones slow every search.
const ROUTES_PER_HEAD: usize = 10;
const ROUTES_PER_RESCAN: usize = 16;
/// What even the smallest table may use.
const SPARE_ROUTES: usize = 20_000;
const SPARE_RESCANS: usize = 20;
const UNREACHED: i64 = i64::MAX;

#[derive(Clone, Default)]
struct Head {
    routes: Vec<Candidate<i64>>,
    /// `None` if every route is listed.
    floor: Option<i64>,
    matched: Option<Candidate<i64>>,
    /// The last search that scanned it, and how many routes that wanted.
    scanned: (usize, usize),
}

#[derive(Clone, Copy)]
struct Tail {
    head: Option<u32>,
    distance: i64,
    /// The head from which the search came, and the cost of that route.
    from: (u32, i64),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stop {
    Tail(u32),
    Floor(u32),
}

struct Matching<'a, Q> {
    scanner: Scanner<'a, i64, Q>,
    heads: Vec<Head>,
    tails: Vec<Tail>,
    /// The tails' potentials: zero while free, and never more.
    potentials: Vec<i64>,
    queue: BinaryHeap<(Reverse<i64>, Stop)>,
    reached: Vec<usize>,
    /// The distance to the nearest free tail so far, and that tail.
    nearest: (i64, usize),
    /// The search for which the scanner has the potentials.
    scanned: usize,
    /// How many more routes may be followed, and heads scanned again. Costs that are distances soon use these up, and
    /// for them the simplex is quicker.
    routes_left: usize,
    rescans_left: usize,
}

/// `None` if the amounts differ, the costs are too wide, or no plan was found in the time that the simplex would take.
pub(super) fn solve<Q: F32x4>(table: &Table) -> Option<Claim> {
    let [rows, columns] = Side::BOTH.map(|side| table.problem().count(side));
    let bipartite = Bipartite::with_tails(table, if rows > columns { Side::Source } else { Side::Destination });
    let Bipartite { tails, real_tails, real_heads, .. } = bipartite;
    let amount = bipartite.tail_amounts()[0];
    let are_equal = |amounts: &[Int]| amount > 0 && amounts.iter().all(|&other| other == amount);
    let is_assignment = are_equal(bipartite.tail_amounts()) && are_equal(&bipartite.head_amounts()[..real_heads]);
    if !is_assignment || tails != real_tails || tails > u16::MAX.into() {
        return None;
    }
    let costs = FloatCosts::new(bipartite);
    i64::narrow(costs.ceiling() * 4)?;
    let mut matching = Matching::<Q>::new(&costs);
    for head in 0..real_heads {
        matching.search(head)?;
        matching.augment();
    }
    Some(matching.solution(&bipartite, amount)?.claim(&bipartite))
}

impl<'a, Q: F32x4> Matching<'a, Q> {
    fn new(costs: &'a FloatCosts<'a>) -> Self {
        let Bipartite { tails, real_heads, .. } = costs.bipartite;
        let (mut scanner, potentials) = (Scanner::new(costs), vec![0; tails]);
        scanner.set_potentials(&potentials);
        let listed = |head| {
            let mut routes = Vec::with_capacity(2 * ROUTES_PER_HEAD);
            let floor = scanner.list_with_floor(head, ROUTES_PER_HEAD, &mut routes);
            Head { routes, floor, matched: None, scanned: (usize::MAX, 0) }
        };
        Self {
            heads: (0..real_heads).map(listed).collect(),
            scanner,
            tails: vec![Tail { head: None, distance: UNREACHED, from: (0, 0) }; tails],
            potentials,
            queue: BinaryHeap::new(),
            reached: Vec::new(),
            nearest: (UNREACHED, 0),
            scanned: usize::MAX,
            routes_left: tails * real_heads + SPARE_ROUTES,
            rescans_left: real_heads / 2 + SPARE_RESCANS,
        }
    }

    /// Dijkstra's search from an unmatched head, over reduced costs, until a free tail is the nearest.
    #[inline(never)]
    fn search(&mut self, start: usize) -> Option<()> {
        self.nearest = (UNREACHED, 0);
        self.queue.clear();
        self.leave(start)?;
        while let Some((Reverse(distance), stop)) = self.queue.pop().filter(|(key, _)| key.0 < self.nearest.0) {
            match stop {
                Stop::Tail(tail) if distance > self.tails[tail as usize].distance => {}
                Stop::Tail(tail) => self.leave(self.tails[tail as usize].head? as usize)?,
                Stop::Floor(head) => {
                    self.rescans_left = self.rescans_left.checked_sub(1)?;
                    self.rescan(head as usize, start);
                    self.leave(head as usize)?;
                }
            }
        }
        (self.nearest.0 < UNREACHED).then_some(())
    }

    /// Follows the routes of a head that the search has reached.
    #[inline(never)]
    fn leave(&mut self, head: usize) -> Option<()> {
        let Head { routes, floor, matched, .. } = &self.heads[head];
        let base = matched.map_or(0, |route| {
            self.tails[usize::from(route.tail)].distance - route.cost_less_tail_potential(&self.potentials)
        });
        self.routes_left = self.routes_left.checked_sub(routes.len())?;
        for route in routes {
            let distance = base + route.cost_less_tail_potential(&self.potentials);
            let tail = &mut self.tails[usize::from(route.tail)];
            if distance < tail.distance.min(self.nearest.0) {
                if tail.distance == UNREACHED {
                    self.reached.push(route.tail.into());
                }
                (tail.distance, tail.from) = (distance, (head as u32, route.cost));
                match tail.head {
                    Some(_) => self.queue.push((Reverse(distance), Stop::Tail(route.tail.into()))),
                    None => self.nearest = (distance, route.tail.into()),
                }
            }
        }
        if let Some(distance) = floor.map(|floor| base + floor).filter(|&distance| distance < self.nearest.0) {
            self.queue.push((Reverse(distance), Stop::Floor(head as u32)));
        }
        Some(())
    }

    /// Lists a head's best routes under the present potentials, and twice as many if this search has done so before.
    fn rescan(&mut self, head: usize, search: usize) {
        if std::mem::replace(&mut self.scanned, search) != search {
            self.scanner.set_potentials(&self.potentials);
        }
        let Head { routes, floor, scanned, .. } = &mut self.heads[head];
        *scanned = (search, if scanned.0 == search { 2 * scanned.1 } else { ROUTES_PER_RESCAN });
        routes.clear();
        *floor = self.scanner.list_with_floor(head, scanned.1, routes);
    }

    /// Lowers the potentials so that the path found costs nothing, and matches along it.
    #[inline(never)]
    fn augment(&mut self) {
        let (length, free) = self.nearest;
        for tail in self.reached.drain(..) {
            let distance = std::mem::replace(&mut self.tails[tail].distance, UNREACHED);
            self.potentials[tail] -= (length - distance).max(0);
        }
        let mut next = Some(free as u16);
        while let Some(tail) = next {
            let (head, cost) = self.tails[usize::from(tail)].from;
            self.tails[usize::from(tail)].head = Some(head);
            next = self.heads[head as usize].matched.replace(Candidate { tail, cost }).map(|old| old.tail);
        }
    }

    /// The tails left free go to the dummy head, whose potential is zero as theirs is.
    fn solution(self, bipartite: &Bipartite, amount: Int) -> Option<Solution<i64>> {
        let mut head_potentials = vec![0; bipartite.head_amounts().len()];
        for (potential, head) in head_potentials.iter_mut().zip(&self.heads) {
            *potential = head.matched?.cost_less_tail_potential(&self.potentials);
        }
        let head_of = |tail: usize| self.tails[tail].head.map_or(bipartite.real_heads, |head| head as usize);
        let flows =
            (0..bipartite.tails).map(|tail| Flow { cell: bipartite.cell(tail, head_of(tail)), amount }).collect();
        Some(Solution { flows, tail_potentials: self.potentials, head_potentials })
    }
}

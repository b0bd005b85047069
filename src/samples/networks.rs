//! Seeded networks of three common shapes, for the benchmark, the tests and the worker's warm-up.
//!
//! Each draws a hidden plan first and takes its amounts from that, so it has a plan.

use oorandom::Rand32;

use crate::problem::{CostList, Draft, NetworkBuilder, PlaceField, RouteField, ShapeFault};

/// Places lie in a square with this side, and a route costs its length.
const SIDE: u32 = 10_000;

#[derive(Clone, Copy)]
pub(crate) struct Route {
    pub(crate) ends: [usize; 2],
    pub(crate) cost: i32,
    pub(crate) capacity: Option<i32>,
}

pub(crate) struct Network {
    /// For each place. A demand is negative.
    pub(crate) supplies: Vec<i32>,
    pub(crate) routes: Vec<Route>,
    /// The number of sources, if the routes are the cells of a table in row order.
    rows: Option<usize>,
}

impl Route {
    fn capacity_text(&self) -> String {
        self.capacity.map(|capacity| capacity.to_string()).unwrap_or_default()
    }
}

type Point = [u32; 2];

impl Network {
    /// A square table with costs up to 1,000 and capacities up to 20. The amounts fill a tenth of all its capacity.
    pub(crate) fn tight_table(side: usize, seed: u64) -> Self {
        let (mut network, mut random) = (Self { rows: Some(side), ..Self::new(2 * side) }, Rand32::new(seed));
        for cell in 0..side * side {
            let [cost, capacity] = [1000, 20].map(|most| random.rand_range(1..most + 1) as i32);
            let ends = [cell / side, side + cell % side];
            network.routes.push(Route { ends, cost, capacity: Some(capacity) });
            network.ship(ends, if random.rand_range(0..10) == 0 { capacity } else { 0 });
        }
        network
    }

    /// As many sources as destinations, with routes from each source to the 20 nearest. Supply equals demand.
    pub(crate) fn nearest(side: usize, seed: u64) -> Self {
        let (mut network, mut random) = (Self::new(2 * side), Rand32::new(seed));
        let [sources, destinations] = [side; 2].map(|count| scatter(count, &mut random));
        let destinations = Map::new(destinations);
        for (source, &point) in sources.iter().enumerate() {
            for (cost, destination) in destinations.nearest(point, 20) {
                let ends = [source, side + destination];
                network.routes.push(Route { ends, cost, capacity: None });
                network.ship(ends, random.rand_range(0..10) as i32);
            }
        }
        network
    }

    /// Each plant reaches each depot by a route with a limit, and each customer is reached from the 10 nearest depots.
    /// The plants have a fifth to spare, and the limits add up to about four times the demand.
    pub(crate) fn depots([plants, depots, customers]: [usize; 3], seed: u64) -> Self {
        let (mut network, mut random) = (Self::new(plants + depots + customers), Rand32::new(seed));
        let [at_plants, at_depots, at_customers] = [plants, depots, customers].map(|count| scatter(count, &mut random));
        let (map, mut second_leg) = (Map::new(at_depots), Vec::new());
        for (customer, &point) in (plants + depots..).zip(&at_customers) {
            let near = map.nearest(point, 10);
            let route =
                |&(cost, depot): &(i32, usize)| Route { ends: [plants + depot, customer], cost, capacity: None };
            let used = route(&near[random.rand_range(0..near.len() as u32) as usize]);
            network.ship(used.ends, random.rand_range(1..101) as i32);
            second_leg.extend(near.iter().map(route));
        }
        let shares: Vec<i32> = (0..depots).map(|depot| network.supplies[plants + depot] / plants as i32 + 1).collect();
        network.supplies[plants..plants + depots].fill(0);
        for (plant, &point) in at_plants.iter().enumerate() {
            network.supplies[plant] = shares.iter().sum::<i32>() * 6 / 5;
            for (depot, share) in shares.iter().enumerate() {
                let (cost, capacity) = (distance(point, map.points[depot]), share * random.rand_range(1..8) as i32);
                network.routes.push(Route { ends: [plant, plants + depot], cost, capacity: Some(capacity) });
            }
        }
        network.routes.append(&mut second_leg);
        network
    }

    pub(crate) fn draft(&self) -> Result<Draft, ShapeFault> {
        self.rows.map_or_else(|| self.as_lists(), |rows| self.as_table(rows))
    }

    fn as_table(&self, rows: usize) -> Result<Draft, ShapeFault> {
        let [mut costs, mut capacities] = [0; 2].map(|_| CostList::default());
        for row in self.routes.chunks(self.supplies.len() - rows) {
            for route in row {
                costs.push(&route.cost.to_string())?;
                capacities.push(&route.capacity_text())?;
            }
            costs.end_row()?;
            capacities.end_row()?;
        }
        let texts = |amounts: &[i32]| amounts.iter().map(|amount| amount.abs().to_string()).collect();
        let mut draft = Draft::new(costs, texts(&self.supplies[..rows]), texts(&self.supplies[rows..]))?;
        draft.set_bounds(RouteField::Capacity, capacities)?;
        Ok(draft)
    }

    fn as_lists(&self) -> Result<Draft, ShapeFault> {
        let mut builder = NetworkBuilder::new();
        for (place, &supply) in self.supplies.iter().enumerate() {
            let field = if supply < 0 { PlaceField::Demand } else { PlaceField::Supply };
            builder.add_place(&place.to_string())?;
            builder.set_place(field, place, &supply.abs().to_string())?;
        }
        for route in &self.routes {
            let number = builder.add_route(route.ends)?;
            builder.set_route(RouteField::Cost, number, &route.cost.to_string())?;
            builder.set_route(RouteField::Capacity, number, &route.capacity_text())?;
        }
        builder.finish()
    }

    fn new(places: usize) -> Self {
        Self { supplies: vec![0; places], routes: Vec::new(), rows: None }
    }

    fn ship(&mut self, [from, to]: [usize; 2], amount: i32) {
        self.supplies[from] += amount;
        self.supplies[to] -= amount;
    }
}

fn scatter(count: usize, random: &mut Rand32) -> Vec<Point> {
    (0..count).map(|_| [0; 2].map(|_| random.rand_range(0..SIDE))).collect()
}

fn distance(from: Point, to: Point) -> i32 {
    (from[0].abs_diff(to[0]).pow(2) + from[1].abs_diff(to[1]).pow(2)).isqrt() as i32
}

/// Points, with an index from west to east.
struct Map {
    points: Vec<Point>,
    eastwards: Vec<(Point, usize)>,
}

impl Map {
    fn new(points: Vec<Point>) -> Self {
        let mut eastwards: Vec<_> = points.iter().copied().zip(0..).collect();
        eastwards.sort_unstable();
        Self { points, eastwards }
    }

    /// The distances and the numbers of the nearest points, in the order of their numbers.
    fn nearest(&self, from: Point, count: usize) -> Vec<(i32, usize)> {
        let count = count.min(self.points.len());
        let mut reach = SIDE / (self.points.len() / count).isqrt() as u32;
        loop {
            let start = self.eastwards.partition_point(|(point, _)| point[0] + reach < from[0]);
            let strip = self.eastwards[start..].iter().take_while(|(point, _)| point[0] <= from[0] + reach);
            let square = strip.filter(|(point, _)| point[1].abs_diff(from[1]) <= reach);
            let mut near: Vec<_> = square.map(|&(point, number)| (distance(from, point), number)).collect();
            near.retain(|&(distance, _)| distance <= reach as i32);
            if near.len() >= count {
                near.sort_unstable();
                near.truncate(count);
                near.sort_unstable_by_key(|&(_, number)| number);
                return near;
            }
            reach *= 2;
        }
    }
}

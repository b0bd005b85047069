//! Small problems that mix every feature: prices, "must", bounds, throughputs, cycles, zeros, fractions and profits.
//! Each is a readable link, so that a failure can be opened in the page.

use oorandom::Rand32;
use proptest::prelude::*;

struct Dice(Rand32);

impl Dice {
    fn below(&mut self, end: u32) -> u32 {
        self.0.rand_range(0..end)
    }

    /// True this many times in ten.
    fn chance(&mut self, tenths: u32) -> bool {
        self.below(10) < tenths
    }

    fn figure(&mut self, lowest: i32, highest: i32) -> String {
        let whole = lowest + self.below((highest - lowest + 1) as u32) as i32;
        if self.chance(1) { format!("{whole}/{}", 2 + self.below(2)) } else { whole.to_string() }
    }

    fn maybe(&mut self, tenths: u32, lowest: i32, highest: i32) -> String {
        if self.chance(tenths) { self.figure(lowest, highest) } else { String::new() }
    }

    fn price(&mut self, tenths: u32) -> String {
        if self.chance(tenths) && self.chance(3) { "M".to_owned() } else { self.maybe(tenths, -1, 9) }
    }

    /// A capacity and a minimum.
    fn bounds(&mut self, tenths: u32) -> [String; 2] {
        let least = if self.chance(tenths) && self.chance(3) { 1 + self.below(2) } else { 0 };
        let most = self.chance(tenths).then(|| (least + self.below(7)).to_string());
        [most.unwrap_or_default(), if least > 0 { least.to_string() } else { String::new() }]
    }

    /// How often a problem uses a feature: as a rule either never or often.
    fn liking(&mut self) -> u32 {
        [0, 0, 4, 10][self.below(4) as usize]
    }

    fn objective(&mut self) -> &'static str {
        if self.chance(3) { "max" } else { "min" }
    }
}

pub fn mixed_tables(with_bounds: bool) -> impl Strategy<Value = String> {
    any::<u64>().prop_map(move |seed| {
        let dice = &mut Dice(Rand32::new(seed));
        let (rows, columns, bounded) = (1 + dice.below(4), 1 + dice.below(4), if with_bounds { 5 } else { 0 });
        let mut cells = Vec::new();
        for _ in 0..rows * columns {
            let [most, least] = dice.bounds(bounded);
            cells.push([
                if least.is_empty() && dice.chance(1) { "M".to_owned() } else { dice.figure(-1, 9) },
                most,
                least,
            ]);
        }
        let matrix = |part: usize| {
            let row = |row: &[[String; 3]]| row.iter().map(|cell| cell[part].as_str()).collect::<Vec<_>>().join(",");
            cells.chunks(columns as usize).map(row).collect::<Vec<_>>().join(";")
        };
        let mut link = format!(
            "costs={}&capacities={}&minimums={}&objective={}",
            matrix(0),
            matrix(1),
            matrix(2),
            dice.objective()
        );
        let mut amounts = [rows, columns].map(|count| (0..count).map(|_| dice.below(8)).collect::<Vec<_>>());
        if dice.chance(4) {
            let [supply, demand] = amounts.each_ref().map(|side| side.iter().sum::<u32>());
            amounts[usize::from(supply > demand)][0] += supply.abs_diff(demand);
        }
        for (key, side) in ["supply", "demand"].into_iter().zip(amounts) {
            link += &format!("&{key}={}", side.iter().map(u32::to_string).collect::<Vec<_>>().join(","));
        }
        for (key, count) in [("source_costs", rows), ("surplus_costs", rows), ("shortage_costs", columns)] {
            let liking = dice.liking();
            let price = |_| if key == "source_costs" { dice.maybe(liking, -1, 5) } else { dice.price(liking) };
            link += &format!("&{key}={}", (0..count).map(price).collect::<Vec<_>>().join(","));
        }
        link
    })
}

pub fn mixed_networks(with_bounds: bool) -> impl Strategy<Value = String> {
    any::<u64>().prop_map(move |seed| {
        let dice = &mut Dice(Rand32::new(seed));
        let (count, objective, density) = (1 + dice.below(6), dice.objective(), 3 + dice.below(6));
        let [throughput, at_source, surplus, shortage, bounded] = [(); 5].map(|()| dice.liking());
        let mut places = Vec::new();
        for place in 0..count {
            let amounts = [dice.maybe(5, 0, 8), dice.maybe(5, 0, 8), dice.maybe(throughput / 2, 0, 9)];
            let prices = [dice.maybe(at_source, -1, 5), dice.price(surplus), dice.price(shortage)];
            places.push(format!("P{place},{},{}", amounts.join(","), prices.join(",")));
        }
        let (mut routes, lowest) = (Vec::new(), if dice.chance(4) { -3 } else { 0 });
        for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
            if dice.chance(density) && (from < to || dice.chance(if from == to { 1 } else { 6 })) {
                let cost = if objective == "max" { dice.figure(-9, -2 * lowest) } else { dice.figure(lowest, 9) };
                routes.push(format!(
                    "P{from},P{to},{cost},{}",
                    dice.bounds(if with_bounds { bounded } else { 0 }).join(",")
                ));
            }
        }
        format!("places={}&routes={}&objective={objective}", places.join(";"), routes.join(";"))
    })
}

/// Rich in ties and forbidden pairs, and as often rectangular as square.
pub fn tied_assignments(largest_side: u32) -> impl Strategy<Value = String> {
    any::<u64>().prop_map(move |seed| {
        let dice = &mut Dice(Rand32::new(seed));
        let (rows, forbidden, spread) =
            (1 + dice.below(largest_side), [0, 0, 2, 5][dice.below(4) as usize], 1 + dice.below(9));
        let columns = if dice.chance(5) { rows } else { 1 + dice.below(largest_side) };
        let mut cost = || if dice.chance(forbidden) { "M".to_owned() } else { dice.figure(-1, spread as i32) };
        let costs: Vec<String> =
            (0..rows).map(|_| (0..columns).map(|_| cost()).collect::<Vec<_>>().join(",")).collect();
        format!("kind=assignment&costs={}&objective={}", costs.join(";"), dice.objective())
    })
}

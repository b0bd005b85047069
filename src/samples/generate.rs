//! Seeded random problems. All arithmetic is on integers, so a seed gives the same problem on every machine. Links to
//! studies rely on that: the draws below must never change.

use oorandom::Rand32;
use serde::{Deserialize, Serialize};

use crate::problem::{Draft, Int, Lanes, Scaled, ShapeFault};

/// The side of the square that random points fall in.
const MAP_SIZE: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Family {
    /// Costs from 1 to 20, as in a textbook.
    Textbook,
    /// Costs from 1 to 1000.
    Uniform,
    /// Rounded distances between random points.
    Distances,
    /// Squared distances between the points of a square grid.
    Grid,
    /// Costs up to a million, and every amount 1.
    Assignment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Recipe {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) family: Family,
    /// An assignment problem is balanced only if it is square.
    pub(crate) balanced: bool,
    pub(crate) seed: u64,
}

impl Family {
    pub(crate) const ALL: [Self; 5] = [Self::Textbook, Self::Uniform, Self::Distances, Self::Grid, Self::Assignment];

    pub(crate) fn id(self) -> &'static str {
        ["textbook", "uniform", "distances", "grid", "assignment"][self as usize]
    }

    pub(crate) fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|family| family.id() == id)
    }
}

impl Recipe {
    pub(crate) fn draft(&self) -> Result<Draft, ShapeFault> {
        Draft::check_size(self.rows, self.columns)?;
        let mut random = Rand32::new(self.seed);
        let costs = Scaled::from_lanes(Int::ONE, Lanes::I32(self.costs(&mut random)));
        let [supply, demand] = self.amounts(&mut random).map(|side| side.iter().map(u32::to_string).collect());
        Ok(Draft::from_matrix(costs, supply, demand))
    }

    pub(crate) fn is_always_balanced(&self) -> bool {
        if self.family == Family::Assignment { self.rows == self.columns } else { self.balanced }
    }

    fn costs(&self, random: &mut Rand32) -> Vec<i32> {
        let largest = match self.family {
            Family::Textbook => 20,
            Family::Uniform => 1000,
            Family::Assignment => 1_000_000,
            Family::Distances => {
                let mut point = || [0; 2].map(|_| random.rand_range(0..MAP_SIZE) as i32);
                let points = [self.rows, self.columns].map(|count| (0..count).map(|_| point()).collect());
                // The whole number nearest to √s is (⌊√(4s)⌋ + 1) / 2.
                return between(&points, |squared| ((4 * squared).isqrt() + 1) / 2);
            }
            Family::Grid => {
                let points = [self.rows, self.columns].map(|count| {
                    let width = (count as i32 - 1).isqrt() + 1;
                    (0..count as i32).map(|index| [index / width, index % width]).collect()
                });
                return between(&points, |squared| squared);
            }
        };
        (0..self.rows * self.columns).map(|_| random.rand_range(1..largest + 1) as i32).collect()
    }

    /// Each side has about 50 for every line of the longer side.
    fn amounts(&self, random: &mut Rand32) -> [Vec<u32>; 2] {
        if self.family == Family::Assignment {
            return [vec![1; self.rows], vec![1; self.columns]];
        }
        let mut sides = [self.rows, self.columns].map(|count| -> Vec<u32> {
            let largest = (100 * self.rows.max(self.columns) / count) as u32;
            (0..count).map(|_| random.rand_range(1..largest + 1)).collect()
        });
        if self.balanced {
            let [supply, demand] = sides.each_ref().map(|side| side.iter().sum::<u32>());
            let short = &mut sides[usize::from(demand < supply)];
            let (missing, count) = (supply.abs_diff(demand), short.len() as u32);
            (0..)
                .zip(short)
                .for_each(|(index, amount)| *amount += missing / count + u32::from(index < missing % count));
        }
        sides
    }
}

fn between([sources, destinations]: &[Vec<[i32; 2]>; 2], cost: fn(i32) -> i32) -> Vec<i32> {
    let mut costs = Vec::with_capacity(sources.len() * destinations.len());
    for [x, y] in sources {
        costs.extend(destinations.iter().map(|[p, q]| cost((x - p).pow(2) + (y - q).pow(2))));
    }
    costs
}

//! What a network's tableau means, and a plan on it read back as routes.

use super::{remarks, shipments};
use crate::formats::document::Block;
use crate::notation::exact;
use crate::problem::checker::check_flows;
use crate::problem::{Flow, PlaceField, Problem, Transshipment};
use crate::wording::{list, t};

pub(crate) fn about(network: &Problem, tableau: &Transshipment) -> Vec<Block> {
    let (limited, free): (Vec<_>, Vec<_>) =
        tableau.buffers().partition(|(place, _)| network.scaled_at(PlaceField::Throughput, *place).is_some());
    let mut sentences = vec![t!(buffer_lines)];
    if !free.is_empty() {
        let (names, count) = (list(free.iter().map(|(place, _)| network.place_name(*place).to_owned())), free.len());
        sentences.push(t!(buffer_about, names = names, count = count, buffer = exact(&tableau.buffer)));
    }
    if !limited.is_empty() {
        let named = |(place, buffer): &(usize, _)| format!("{} ({})", network.place_name(*place), exact(buffer));
        sentences.push(t!(buffer_throughput, names = list(limited.iter().map(named))));
    }
    sentences.extend((limited.len() + free.len() > 0).then(|| t!(buffer_diagonal)));
    sentences.extend(tableau.has_own_lines().then(|| t!(buffer_own_lines)));
    sentences.into_iter().map(Block::Text).collect()
}

/// A finished plan as routes, with what passes through each buffer.
pub(crate) fn read_back(network: &Problem, tableau: &Transshipment, flows: &[Flow]) -> Vec<Block> {
    if flows.iter().any(|flow| flow.amount != 0 && !tableau.table.allows(flow.cell)) {
        return vec![Block::Text(t!(read_back_forbidden))];
    }
    let plan = tableau.read_back(&tableau.table.plan(flows));
    let (check, mut passing) = (check_flows(network, &plan), Vec::new());
    for (place, buffer) in tableau.buffers() {
        let own = &check.places[place];
        let through = (&own.arrived).min(&own.sent);
        let sum = format!("{} − {} = {}", exact(&buffer), exact(&(&buffer - through)), exact(through));
        passing.push(t!(read_back_through, name = network.place_name(place), sum = sum));
    }
    let mut blocks = vec![shipments(network, &plan)];
    blocks.extend((!passing.is_empty()).then_some(Block::Working(passing)));
    blocks.extend(remarks(network, &plan));
    blocks
}

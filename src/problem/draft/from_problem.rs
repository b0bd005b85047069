//! The draft that a checked problem would be typed as. It shares the long lists of the problem.

use std::sync::Arc;

use super::{Draft, Network, Spot};
use crate::problem::{Layout, PlaceField, Problem, RouteField, Scaled, Side};

impl From<&Problem> for Draft {
    fn from(problem: &Problem) -> Self {
        let [supply, demand] =
            Side::BOTH.map(|side| problem.lines(side).map(|l| problem.amount(l).to_string()).collect());
        let mut draft = Self::from_matrix(Scaled::default(), supply, demand);
        for line in Side::BOTH.into_iter().flat_map(|side| problem.lines(side)) {
            draft.set_text(Spot::Name(line), problem.line_name(line).to_owned());
        }
        for field in RouteField::BOUNDS {
            draft.routes[field as usize].base = problem.route_list(field).cloned().unwrap_or_default();
        }
        for field in PlaceField::ALL.into_iter().filter(|&f| (problem.is_network() || f.is_price()) && problem.uses(f))
        {
            for place in 0..problem.place_count() {
                if let Some(figure) = problem.stated(field, place) {
                    draft.places[field as usize].store(place, &figure.map_or("M".to_owned(), |n| n.to_string()));
                }
            }
        }
        if let Layout::Network(ends) = &problem.layout {
            draft.network = Some(Network { names: Arc::clone(&problem.names), ends: ends.clone() });
            let costs = &mut draft.routes[RouteField::Cost as usize];
            costs.base = Arc::clone(&problem.costs);
            for route in (0..problem.route_count()).filter(|&route| problem.outlay(route).is_none()) {
                costs.typed.insert(route, "M".to_owned());
            }
        } else {
            draft.base = Arc::clone(&problem.costs);
        }
        draft.geography = problem.geography.clone();
        Self { name: problem.name.clone(), objective: problem.objective, is_assignment: problem.is_assignment, ..draft }
    }
}

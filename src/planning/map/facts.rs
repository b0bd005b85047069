//! What a tap tells of a place.

use super::Scene;
use crate::planning::money::Money;
use crate::planning::sheets::partners;
use crate::planning::{PlaceSummary, Role};
use crate::problem::Number;
use crate::wording::t;

impl Scene {
    /// Sentences about a place, for each role that it has.
    pub(crate) fn facts(&self, place: usize) -> Vec<String> {
        let summary = &self.answer.summary;
        let entry = |role: Role| summary.list(role).iter().find(|own| own.place == place).map(|own| (role, own));
        Role::ALL.into_iter().filter_map(entry).flat_map(|(role, own)| self.facts_as(role, own)).flatten().collect()
    }

    fn facts_as(&self, role: Role, own: &PlaceSummary) -> [Option<String>; 3] {
        let write = |amount: &Number| Money::fitting(&self.answer.summary.totals).amount(amount);
        let (amount, used) = (own.amount.as_ref().map(write).unwrap_or_default(), write(&own.used));
        let first = match role {
            Role::Source => t!(map_ships, used = used, amount = amount),
            Role::Depot => t!(map_passes, used = used),
            Role::Destination => t!(map_receives, used = used, amount = amount),
        };
        let second = match role {
            _ if own.is_closed => Some(t!(map_is_closed)),
            _ if own.partners.is_empty() => None,
            Role::Destination => Some(t!(map_served_by, places = partners(self.problem(), own, &write))),
            _ => Some(t!(map_serves, count = own.partners.len())),
        };
        let lacks = role == Role::Destination && !own.left.is_zero();
        [Some(first), second, lacks.then(|| t!(map_lacks, amount = write(&own.left)))]
    }
}

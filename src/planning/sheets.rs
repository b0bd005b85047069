//! A plan's summaries as lists, for a workbook's sheets and for CSV.

use std::iter::once;

use super::{PlaceSummary, Role, Summary};
use crate::formats::listing::{Entry, List};
use crate::formats::messages;
use crate::problem::{Number, Objective, PlaceField, Problem, RouteField, RouteFlow};
use crate::wording::{list, t};

fn figure(value: &Number) -> Entry<'static> {
    Entry::Figure(Some(value.clone()))
}

fn money(sum: Option<Number>) -> Entry<'static> {
    sum.map_or(Entry::Blank, Entry::Money)
}

fn titled<'p>(title: String, headings: Vec<String>, rows: impl Iterator<Item = Vec<Entry<'p>>> + 'p) -> List<'p> {
    List { title, rows: Box::new(once(headings.into_iter().map(Entry::Heading).collect()).chain(rows)) }
}

/// `Piura`, or `Piura (30) and Tacna (12)` where several places share the work.
pub(crate) fn partners(problem: &Problem, own: &PlaceSummary, amount: &dyn Fn(&Number) -> String) -> String {
    match own.partners.as_slice() {
        [(only, _)] => problem.place_name(*only).to_owned(),
        several => {
            list(several.iter().map(|(place, sent)| format!("{} ({})", problem.place_name(*place), amount(sent))))
        }
    }
}

/// The headings of a cost and of a cost for each unit, or those of a profit.
pub(crate) fn money_headings(objective: Objective) -> [String; 2] {
    if objective == Objective::Max {
        [t!(planner_profit), t!(planner_unit_profit)]
    } else {
        [t!(planner_cost), t!(planner_unit_cost)]
    }
}

/// The totals, each kind of place, and any unmet demand. Only an optimal plan has `supply_prices`.
pub(crate) fn summaries<'p>(
    problem: &'p Problem,
    summary: &'p Summary,
    supply_prices: Option<&'p [Option<Number>]>,
) -> Vec<List<'p>> {
    let roles = Role::ALL.into_iter().filter(|&role| !summary.list(role).is_empty());
    let lists = roles.map(|role| places(problem, summary, role, supply_prices.filter(|_| role == Role::Source)));
    let unmet = (summary.totals.short_count > 0).then(|| unmet(problem, summary));
    once(totals(summary, supply_prices.is_some())).chain(lists).chain(unmet).collect()
}

fn totals(summary: &Summary, is_optimal: bool) -> List<'_> {
    let (totals, [_, per_unit]) = (&summary.totals, money_headings(summary.objective));
    let status = if is_optimal { t!(sheet_proven) } else { t!(sheet_unproven) };
    let mut rows =
        vec![(t!(file_plan), Entry::Text(status)), (summary.total_title(), money(Some(totals.total.clone())))];
    rows.extend(summary.parts().into_iter().map(|(title, part)| (title, Entry::Money(part))));
    rows.extend([
        (per_unit, money(totals.per_unit())),
        (t!(planner_delivered), figure(&totals.delivered)),
        (t!(planner_unmet), figure(&totals.unmet)),
    ]);
    List {
        title: t!(sheet_summary),
        rows: Box::new(rows.into_iter().map(|(title, value)| vec![Entry::Heading(title), value])),
    }
}

fn places<'p>(
    problem: &'p Problem,
    summary: &'p Summary,
    role: Role,
    prices: Option<&'p [Option<Number>]>,
) -> List<'p> {
    let (title, mut headings) = match role {
        Role::Source => (t!(sheet_sources), vec![t!(column_source), t!(supply), t!(file_shipped), t!(column_left)]),
        Role::Depot => (t!(sheet_depots), vec![t!(column_place), t!(planner_limit), t!(planner_passes)]),
        Role::Destination => {
            (t!(sheet_destinations), vec![t!(column_destination), t!(demand), t!(file_received), t!(column_unmet)])
        }
    };
    headings.extend(money_headings(summary.objective));
    headings.push(if role == Role::Destination { t!(planner_served_by) } else { t!(sheet_percent_used) });
    headings.extend(prices.map(|_| t!(planner_one_more)));
    headings.push(t!(planner_closed));
    let row = move |own: &'p PlaceSummary| {
        let amount = own.amount.as_ref().map_or(Entry::Blank, figure);
        let mut row = vec![Entry::Name(problem.place_name(own.place)), amount, figure(&own.used)];
        row.extend((role != Role::Depot).then(|| figure(&own.left)));
        row.extend([Some(own.cost.clone()), own.unit_cost()].map(money));
        row.push(match role {
            Role::Destination => Entry::Text(partners(problem, own, &Number::to_string)),
            _ => own.share().map_or(Entry::Blank, |share| figure(&(share * 100.into()).rounded(1))),
        });
        row.extend(prices.map(|prices| money(prices[own.place].clone())));
        row.push(if own.is_closed { Entry::Text(t!(planner_closed)) } else { Entry::Blank });
        row
    };
    titled(title, headings, summary.list(role).iter().map(row))
}

fn unmet<'p>(problem: &'p Problem, summary: &'p Summary) -> List<'p> {
    let row = |own: &PlaceSummary| {
        let figures = [&(&own.used + &own.left), &own.used, &own.left].map(figure);
        once(Entry::Name(problem.place_name(own.place))).chain(figures).collect()
    };
    let headings = vec![t!(column_destination), t!(demand), t!(file_received), t!(column_unmet)];
    titled(t!(planner_unmet), headings, summary.shortages().map(row))
}

/// One row for each shipment and for each shortage, and no other, so that the list can be filtered and summed.
pub(crate) fn shipments<'p>(problem: &'p Problem, plan: &'p [RouteFlow], summary: &'p Summary) -> List<'p> {
    let row = |kind: String, ends: [Entry<'p>; 2], amount: &Number, price: Option<Number>| -> Vec<Entry<'p>> {
        let figures = [Some(amount.clone()), price.clone(), price.map(|price| &price * amount)];
        once(Entry::Text(kind)).chain(ends).chain(figures.map(Entry::Figure)).collect()
    };
    let name = |place: usize| Entry::Name(problem.place_name(place));
    let shipped = plan.iter().map(move |RouteFlow { route, amount }| {
        row(t!(sheet_shipment), problem.ends(*route).map(name), amount, problem.on(RouteField::Cost, *route))
    });
    let lacking = summary.shortages().map(move |own| {
        let price = problem.at(PlaceField::ShortageCost, own.place).map(|price| problem.as_objective(price));
        row(t!(planner_shortage), [Entry::Blank, name(own.place)], &own.left, price)
    });
    let headings = once(t!(sheet_kind)).chain(messages::shipment_headers(problem.objective())).collect();
    titled(t!(file_shipments), headings, shipped.chain(lacking))
}

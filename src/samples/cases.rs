//! The special cases of a course that a problem shows.

use crate::problem::{Objective, PlaceField, RouteField, Table};
use crate::setup::Work;
use crate::simplex::Verdict;
use crate::solve;
use crate::wording::t;

/// A list solves each of its problems as it is drawn, so a larger one is not examined.
const MOST_ROUTES: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SpecialCase {
    Maximising,
    Assignment,
    Network,
    Bounds,
    Prices,
    Unbalanced,
    ForbiddenRoutes,
    /// The first plan by the problem's own method, or the optimum, needs an ε.
    Degenerate,
    SeveralOptima,
    NoPlan,
}

impl SpecialCase {
    pub(crate) fn title(self) -> String {
        match self {
            Self::Maximising => t!(objective_max),
            Self::Assignment => t!(case_assignment),
            Self::Network => t!(case_network),
            Self::Bounds => t!(case_bounds),
            Self::Prices => t!(case_prices),
            Self::Unbalanced => t!(kind_unbalanced),
            Self::ForbiddenRoutes => t!(kind_forbidden),
            Self::Degenerate => t!(kind_degenerate),
            Self::SeveralOptima => t!(kind_several),
            Self::NoPlan => t!(case_no_plan),
        }
    }
}

/// A problem that is large, or has faults, is told only by its objective and its kind.
pub(crate) fn special_cases(work: &Work) -> Vec<SpecialCase> {
    let mut cases = Vec::new();
    if work.draft.objective == Objective::Max {
        cases.push(SpecialCase::Maximising);
    }
    let draft = &work.draft;
    cases.extend(draft.is_assignment().then_some(SpecialCase::Assignment));
    cases.extend(draft.is_network().then_some(SpecialCase::Network));
    cases.extend(
        RouteField::BOUNDS.into_iter().any(|field| draft.has_route_field(field)).then_some(SpecialCase::Bounds),
    );
    cases.extend(
        PlaceField::PRICES.into_iter().any(|field| draft.has_place_field(field)).then_some(SpecialCase::Prices),
    );
    if work.draft.size() > MOST_ROUTES {
        return cases;
    }
    let Ok(Ok(table)) = work.draft.problem().map(Table::new) else { return cases };
    if table.has_dummy() {
        cases.push(SpecialCase::Unbalanced);
    }
    if table.cells().any(|cell| !table.allows(cell)) {
        cases.push(SpecialCase::ForbiddenRoutes);
    }
    let Some(solved) = solve::optimum_at_once(&table, || 0.0) else { return cases };
    match &solved.conclusion.verdict {
        Verdict::Optimal(_) if draft.is_assignment() => {}
        Verdict::Optimal(optimum) if optimum.is_degenerate() || starts_degenerate(&table, work) => {
            cases.push(SpecialCase::Degenerate);
        }
        Verdict::NoPlan(_) => cases.push(SpecialCase::NoPlan),
        _ => {}
    }
    if solved.conclusion.alternative.is_some() {
        cases.push(SpecialCase::SeveralOptima);
    }
    cases
}

fn starts_degenerate(table: &Table, work: &Work) -> bool {
    if !solve::is_plan_quick(table, &work.setup) {
        return false;
    }
    let Some(Ok(flows)) = solve::first_plan(table, &work.setup, &mut |_| ()) else { return false };
    flows.iter().filter(|flow| flow.amount != 0).count() + 1 < table.rows() + table.columns()
}

#[cfg(test)]
mod tests {
    use super::SpecialCase::*;
    use super::*;
    use crate::testing::work;

    #[test]
    fn each_case_is_found_from_the_numbers() {
        for (link, cases) in [
            ("costs=1,5;4,2&supply=10,20&demand=15,15", &[][..]),
            ("costs=1,5;4,2&supply=10,20&demand=12,18&objective=max", &[Maximising]),
            ("costs=1,5;4,2&supply=20,20&demand=15,15", &[Unbalanced]),
            ("costs=1,M;4,2&supply=10,20&demand=15,15", &[ForbiddenRoutes]),
            ("costs=1,5;4,2&supply=10,20&demand=10,20", &[Degenerate]),
            ("costs=5,1;2,4&supply=10,20&demand=10,20&method=northwest", &[Degenerate]),
            ("costs=5,1;2,4&supply=10,20&demand=10,20&method=least-cost", &[]),
            ("costs=1,2;3,4&supply=10,20&demand=15,15", &[SeveralOptima]),
            ("costs=1,M;4,M&supply=10,20&demand=15,15", &[ForbiddenRoutes, NoPlan]),
            ("costs=1,two;4,2&supply=10,20&demand=15,15", &[]),
        ] {
            assert_eq!(special_cases(&work(link)), cases, "{link}");
        }
    }
}

use super::compare::{Outcome, parting_step};
use super::counterexample::{Finding, search};
use super::form::Form;
use super::statistics::{Duel, Summary};
use super::study::{Problems, Row, Study};
use super::{plot, report, wording};
use crate::formats::document::{Block, Mark};
use crate::formats::link;
use crate::heuristics::Heuristic;
use crate::problem::{Draft, Number, Side, Table};
use crate::samples::{Family, Recipe};
use crate::setup::Method;
use crate::testing::{BTP_1, Case, heuristic, independent_optimum, published, reference, steps, table, total, work};
use crate::wording::Lang;

fn linked(fragment: &str) -> Study {
    Study::from_link(&link::decode(fragment).unwrap()).unwrap()
}

fn studied(methods: &str, drafts: &[Draft]) -> (Study, Vec<Row>) {
    let study =
        Study { problems: Problems::Given(drafts.to_vec()), ..linked(&format!("study=published&methods={methods}")) };
    let rows = study.run(&mut |_| ());
    (study, rows)
}

fn drafts(cases: Vec<Case>) -> Vec<Draft> {
    cases.iter().map(|case| Draft::from(&case.problem)).collect()
}

fn lines(grid: report::Grid) -> Vec<String> {
    grid[1..].iter().map(|row| row.join(" | ")).collect()
}

#[test]
fn a_seed_always_draws_the_same_problem() {
    let drawn = Family::ALL.map(|family| {
        let recipe = Recipe { rows: 2, columns: 3, family, balanced: family != Family::Uniform, seed: 7 };
        let params = link::from_work(&crate::setup::Work::new(recipe.draft().unwrap()));
        ["costs", "supply", "demand"].map(|key| params[key].clone()).join(" ")
    });
    assert_eq!(
        drawn,
        [
            "7,18,11;15,15,9 186,78 99,81,84",
            "315,864,510;708,738,401 134,26 99,81,84",
            "627,902,676;382,659,487 125,114 49,121,69",
            "0,1,1;1,0,2 57,139 51,71,74",
            "314943,863014,509516;707071,737469,400403 1,1 1,1,1"
        ]
    );
}

#[test]
fn generated_problems_are_balanced_when_their_recipe_says_so() {
    for (family, seed) in Family::ALL.into_iter().flat_map(|family| (0..20).map(move |seed| (family, seed))) {
        let recipe = Recipe { rows: 1 + seed % 5, columns: 1 + seed / 3, family, balanced: true, seed: seed as u64 };
        let problem = recipe.draft().unwrap().problem().unwrap();
        assert_eq!(problem.total(Side::Source) == problem.total(Side::Destination), recipe.is_always_balanced());
    }
}

#[test]
fn a_comparison_gives_the_cost_the_gap_and_the_pivots_left() {
    let sunray = Table::new(published().remove(1).problem).unwrap();
    let outcome = Outcome::of(&sunray, &heuristic("northwest"));
    assert_eq!(outcome, Outcome::Plan { total: 520.into(), pivots: Some(2) });
    assert_eq!(outcome.gap(&435.into()).unwrap().to_string(), "1700/87");
}

#[test]
fn two_runs_part_at_their_first_different_step() {
    let [hcbed, row_min, northwest] = ["hcbed", "row-min", "northwest"].map(|id| steps(&table(BTP_1), &heuristic(id)));
    assert_eq!([&hcbed, &row_min, &northwest].map(|other| parting_step(&hcbed, other)), [None, Some(1), Some(0)]);
}

#[test]
#[ignore = "needs FLETE_REFERENCE"]
fn a_study_of_hcbeds_twelve_problems_gives_the_documented_figures() {
    let (_, rows) = studied("hcbed,least-cost,vogel", &drafts(reference("hcbed-12.json")));
    let summaries = [0, 1, 2].map(|method| Summary::of(&rows, method));
    assert_eq!((summaries[0].optimal, summaries[0].problems), (3, 12));
    assert_eq!(summaries.map(|summary| report::fixed(&summary.gaps.unwrap().mean, 1)), ["8.8", "6.9", "1.2"]);
}

#[test]
fn the_look_ahead_is_optimal_on_all_but_one_published_problem() {
    let rows = linked("study=published&methods=centred-lookahead").run(&mut |_| ());
    let summary = Summary::of(&rows, 0);
    assert_eq!(summary.problems, 23);
    assert_eq!(summary.optimal, 22);
}

#[test]
#[ignore = "needs FLETE_REFERENCE"]
fn the_centred_rules_have_their_documented_record_on_the_reference_problems() {
    let optimal = |file| {
        let (_, rows) = studied("centred,centred-lookahead,centred-vogel,priced-vogel", &drafts(reference(file)));
        [0, 1, 2, 3].map(|method| Summary::of(&rows, method).optimal)
    };
    assert_eq!(["bce-31.json", "hcbed-12.json"].map(optimal), [[25, 31, 29, 31], [11, 12, 12, 12]]);
}

#[test]
fn the_documented_link_gives_the_documented_figures() {
    let study = linked(
        "study=generated&count=100&rows=10&columns=10&seed=1&methods=centred,centred-lookahead,centred-vogel,priced-vogel",
    );
    assert_eq!(
        lines(report::summary(&study, &study.run(&mut |_| ()))),
        [
            "Centred | 100 | 4 | 0 | 5.14 | 3.26 | 30.49 | 3.38",
            "Centred with look-ahead | 100 | 46 | 0 | 0.70 | 0.20 | 4.42 | 1.24",
            "Centred Vogel | 100 | 12 | 0 | 2.80 | 2.03 | 15.02 | 2.62",
            "Priced Vogel | 100 | 41 | 0 | 0.88 | 0.21 | 7.02 | 1.03"
        ]
    );
}

#[test]
fn a_link_that_names_no_methods_keeps_the_twelve_that_it_first_had() {
    let study = linked("study=generated");
    assert_eq!(
        study.link().unwrap()["methods"],
        "hcbed,northwest,least-cost,vogel,russell,row-min,column-min,iet,isp,tdm1,tocm-mt,centred"
    );
    assert_eq!(study.methods[study.rival], Heuristic::VOGEL);
}

#[test]
fn awkward_problems_poison_no_figure() {
    let problems = [
        "costs=3,1;1,3&supply=1,1&demand=1,1&name=plain",
        "costs=5,0;0,5&supply=1,1&demand=1,1&name=zero",
        "costs=-1,-2;-2,-1&supply=1,1&demand=1,1&name=negative",
        "costs=1,4;4,2&supply=1,1&demand=1,1&objective=max&name=profit",
        "costs=1,2;2,M&supply=1,1&demand=1,1&name=trap",
        "costs=M,1&supply=2&demand=1,1&name=none",
        "costs=oops&supply=1&demand=1",
    ];
    let (study, rows) = studied("northwest,vogel", &problems.map(|problem| work(problem).draft));
    assert_eq!(
        lines(report::gaps(&study, &rows)),
        [
            "plain | 2×2 | 2 | 200.00 | 0.00",
            "zero | 2×2 | 0 | — | —",
            "negative | 2×2 | -4 | 50.00 | 0.00",
            "profit | 2×2, maximise | 8 | 62.50 | 0.00",
            "trap | 2×2 | 4 | uses a forbidden route | 0.00",
            "none | 1×2 | no plan exists | — | —",
            "Problem 7 | — | has mistakes | — | —",
        ]
    );
    assert_eq!(
        lines(report::summary(&study, &rows))[0],
        "North-west corner | 5 | 0 | 1 | 104.17 | 62.50 | 200.00 | 1.00"
    );
    assert_eq!(lines(report::duels(&study, &rows)), ["North-west corner | 0 | 0 | 5 | 0.0625"]);
    let notes = wording::notes(&study, &rows).join(" ");
    assert!(notes.contains("2 problems have no optimum") && notes.contains("1 problem has an optimum of zero"));
}

#[test]
fn the_sign_test_is_exact_and_two_sided() {
    let p = |wins, losses| Duel { wins, ties: 4, losses }.p_value();
    assert_eq!([p(8, 2), p(2, 8), p(3, 3), p(0, 0)].map(|p| p.to_string()), ["0.109375", "0.109375", "1", "1"]);
    assert_eq!([p(60, 40), p(900, 100)].map(|p| report::fixed(&p, 4)), ["0.0569", "<0.0001"]);
}

#[test]
fn a_study_survives_a_link_and_the_trip_to_a_worker() {
    let study = linked(
        "study=generated&count=3&rows=3&columns=4&family=distances&balanced=0&seed=9&rival=2\
         &methods=formula,vogel,formula&formula1=min(a,b)/c&wins1=highest&formula3=c",
    );
    assert_eq!(wording::labels(&study.methods), ["Typed rule 1", "Vogel", "Typed rule 2"]);
    assert_eq!(linked(&link::encode(&study.link().unwrap()).unwrap()).link(), study.link());
    assert_eq!(postcard::from_bytes::<Study>(&postcard::to_allocvec(&study).unwrap()).unwrap().link(), study.link());
    let rows = study.run(&mut |_| ());
    assert_eq!(postcard::from_bytes::<Vec<Row>>(&postcard::to_allocvec(&rows).unwrap()).unwrap(), rows);
    // Pinned, as links promise the same problems for ever. The first formula divides by a dummy cell's zero.
    assert_eq!(
        lines(report::totals(&study, &rows))[2],
        "distances-9-3 | 3×4 | 36028 | stops at step 1 | 47068 | 50070"
    );
}

#[test]
fn each_cell_of_a_study_opens_the_run_that_it_reports() {
    let study = linked("study=generated&count=4&rows=4&columns=3");
    let mut shares = Vec::new();
    for (index, row) in study.run(&mut |share| shares.push(share)).iter().enumerate() {
        for (method, outcome) in row.outcomes.iter().enumerate() {
            let work = study.work(index, Some(method)).unwrap();
            let table = Table::new(work.draft.problem().unwrap()).unwrap();
            assert_eq!(
                total(&table, &steps(&table, work.setup.method.heuristic().unwrap())),
                wording::outcome(outcome)
            );
            assert_eq!(
                independent_optimum(table.problem()).map(f64::round),
                row.optimum.as_ref().ok().map(Number::to_f64)
            );
        }
    }
    assert_eq!(shares, [0.25, 0.5, 0.75, 1.0]);
}

#[test]
fn a_bad_study_link_names_its_fault() {
    for (fragment, expected) in [
        ("study=generated&count=99999", "“99999” is not valid for “count”. Write a whole number from 1 to 10000."),
        ("study=generated&rows=0", "from 1 to 200"),
        ("study=generated&family=odd", "“odd” is not a valid value for “family”"),
        ("study=published&methods=", "from 1 to 24 methods"),
        ("study=published&methods=vogel&rival=2", "“rival”"),
        ("study=published&methods=vogel,formula", "The formula is empty"),
    ] {
        let message = Study::from_link(&link::decode(fragment).unwrap()).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn the_document_and_the_plot_are_in_the_readers_language() {
    let (study, rows) = studied("hcbed,vogel", &[work(BTP_1).draft]);
    Lang::Es.activate();
    let headings: Vec<String> = report::document(&study, &rows).sections.into_iter().map(|part| part.heading).collect();
    assert_eq!(headings, ["Resumen", "Frente a Vogel", "Totales por problema", "Brecha respecto al óptimo (%)"]);
    // A gap of 130/475 on an axis that ends at 30%.
    let svg = plot::svg(&study, &rows);
    assert!(svg.contains(">27.37</text>") && svg.contains("M591.4 42v16") && svg.contains("Rombo"), "{svg}");
}

#[test]
fn a_counterexample_is_small_and_truly_loses() {
    for (id, rival) in
        [("hcbed", Method::Optimal), ("vogel", Method::Optimal), ("vogel", Method::from_id("hcbed").unwrap())]
    {
        let finding = search(&heuristic(id), &rival, &mut |_| ());
        let Finding::Loses { total: own, better, .. } = &finding else { panic!("{id}: {finding:?}") };
        let table = Table::new(finding.work(&heuristic(id)).unwrap().draft.problem().unwrap()).unwrap();
        assert_eq!(total(&table, &steps(&table, &heuristic(id))), own.to_string());
        assert!(independent_optimum(table.problem()).unwrap() < better.to_f64() + 0.5 && better < own);
        assert!(table.size() <= 9 && *own < 50.into(), "{id}: {finding:?}");
        let drawn = finding.tableaus(&heuristic(id), &rival).into_iter().map(|section| {
            let [Block::Tableau(rows)] = &section.blocks[..] else { panic!("{section:?}") };
            let used = rows.concat().into_iter().filter(|entry| entry.has(Mark::Route) && !entry.main.is_empty());
            used.map(|entry| entry.corner.parse::<i64>().unwrap() * entry.main.parse::<i64>().unwrap()).sum::<i64>()
        });
        assert_eq!(drawn.map(Number::from).collect::<Vec<_>>(), [own.clone(), better.clone()]);
    }
}

#[test]
fn a_search_says_so_if_the_rule_never_loses_or_cannot_finish() {
    assert_eq!(search(&heuristic("northwest"), &Method::from_id("northwest").unwrap(), &mut |_| ()), Finding::Nothing);
    let broken: Heuristic = linked("study=published&methods=formula&formula1=c/0").methods.remove(0);
    assert_eq!(search(&broken, &Method::Optimal, &mut |_| ()).work(&broken).unwrap().draft.size(), 1);
}

#[test]
fn a_rules_name_travels_in_a_link_and_labels_its_results() {
    let study = linked("study=published&methods=formula,vogel,formula&formula1=c&rule1=Vogel&formula3=a&rule3=A%26B");
    let again = linked(&link::encode(&study.link().unwrap()).unwrap());
    assert_eq!(wording::labels(&again.methods), ["Vogel 1", "Vogel 2", "A&B"]);
}

#[test]
fn a_form_is_stored_with_its_mistakes() {
    let mut form = Form::default();
    form.adopt(&linked("study=generated&rows=7&methods=formula,isp&formula1=c&wins1=highest&rival=1"));
    form.set("formula", "c * (");
    form.set("count", "many");
    let mut restored = Form::restored(&form.stored()).unwrap();
    assert_eq!((restored.get("formula"), &restored.methods), ("c * (", &form.methods));
    assert!(restored.study(Vec::new()).unwrap_err().to_string().contains("“many”"));
    restored.set("count", "5");
    let study = restored.study(Vec::new()).unwrap();
    assert_eq!((study.methods.len(), study.rival, study.link().unwrap()["rows"].as_str()), (2, 0, "7"));
}

#[test]
fn the_typed_rule_joins_a_study_once() {
    let mut form = Form::default();
    form.methods = vec![heuristic("isp"), form.typed().unwrap(), heuristic("vogel")];
    let study = form.study(Vec::new()).unwrap();
    assert_eq!(wording::labels(&study.methods), ["Typed rule", "ISP", "Vogel"]);
    assert_eq!(study.rival, 2);
}

#[test]
fn a_wide_table_is_cut_for_paper_and_loses_no_column() {
    let study = linked("study=generated&count=1&rows=2&columns=2");
    let rows = study.run(&mut |_| ());
    let sections = report::for_paper(report::document(&study, &rows)).sections;
    assert_eq!(sections[0].blocks[0], Block::Table(report::summary(&study, &rows)));
    let mut joined = vec!["textbook-1-1".to_owned()];
    for block in &sections[2].blocks {
        let Block::Table(part) = block else { panic!("{block:?}") };
        assert!(part[1].len() <= 6 && part[1][0] == joined[0]);
        joined.extend_from_slice(&part[1][1..]);
    }
    assert_eq!(joined, report::totals(&study, &rows)[1]);
}

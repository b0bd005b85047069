use super::*;
use crate::explain::Run;
use crate::jobs::{Direct, Finished};
use crate::problem::Transshipment;
use crate::simplex::network::solve_small;
use crate::testing::{DEPOT, problem, work};

fn said(link: &str) -> String {
    let problem = problem(link);
    format!("{:?}", explanation(&problem, &Verdict::of(&problem, solve_small(&problem))).blocks)
}

#[test]
fn no_plan_is_told_by_its_places_its_full_routes_and_what_is_missing() {
    let tight = DEPOT.replace("9,,5", "9,10,5");
    let expected =
        "Ilo needs 45. Only 40 can get there: the full routes Depot→Ilo (30) and Puno→Ilo (10). So 5 is missing.";
    assert!(said(&tight).contains(expected), "{}", said(&tight));
    let gated = said(&tight.replace(",,,40", ",,,20"));
    assert!(gated.contains("the throughput of Depot (20). So 15 is missing."), "{gated}");
    let forced = said("costs=1,1&supply=9&demand=4,5&minimums=6,");
    assert!(forced.contains("The minimum on O1→D1 (6) asks for 6.") && forced.contains(" 2 "), "{forced}");
}

#[test]
fn an_unbounded_problem_names_its_cycle() {
    let told = said("places=Puno;Ilo;Ica&routes=Puno,Ilo,1;Ilo,Ica,1;Ica,Puno,-4");
    assert!(["Puno→Ilo", "Ilo→Ica", "Ica→Puno", "saves 2"].iter().all(|part| told.contains(part)), "{told}");
}

#[test]
fn an_optimum_tells_its_parts_and_what_binds() {
    let told = said(&DEPOT.replace("Puno,50", "Puno,50,,,1,2"));
    for part in ["Z = routes 285 + at the source 45 + surplus 10", "unshipped: 5 at Puno", "Full routes: Depot→Ilo"] {
        assert!(told.contains(part), "{told}");
    }
}

const RELAY: &str =
    "places=Puno,50;Juliaca;Ilo,,30;Tacna,,20&routes=Puno,Juliaca,1;Juliaca,Ilo,2;Juliaca,Tacna,9;Puno,Tacna,4";

#[test]
fn the_tableau_has_tahas_form_and_a_larger_buffer_gives_the_same_optimum() {
    let network = problem(RELAY);
    let expected = "costs=1,M,4;0,2,9&supply=50,50&demand=50,30,20&sources=Puno,Juliaca&destinations=Juliaca,Ilo,Tacna";
    assert_eq!(Transshipment::new(&network, None).unwrap().table.problem(), &problem(expected));
    for (asked, used) in [(7, 50), (1000, 1000)] {
        let finished =
            Finished::of(work(&format!("{RELAY}&tableau=1&improve=1&buffer={asked}")), &mut Direct::default());
        let Ok(Finished::Transshipment(_, tableau, run)) = finished else { panic!() };
        assert_eq!((&tableau.buffer, run.optimum().unwrap().total()), (&used.into(), &170.into()));
        let told = format!("{:?}", tableau::read_back(&network, &tableau, &Run::flows(&run, run.frame(None))));
        assert!(told.contains(&format!("Through Juliaca: {used} − {} = 30", used - 30)), "{told}");
    }
}

#[test]
fn a_diagram_marks_full_routes_and_keeps_names_as_text() {
    let problem = problem(&DEPOT.replace("Ilo", "<b>"));
    let svg = diagram::of_verdict(&problem, Some(&Verdict::of(&problem, solve_small(&problem))));
    assert!(svg.matches(r#"class="full""#).count() == 1 && svg.contains(">30 full<") && !svg.contains("<b>"), "{svg}");
}

//! Examples of our own making, one for each kind of richer problem, and the network that "New" starts from.
//! Their figures are made up. Their names are in the reader's language.

use crate::formats::link;
use crate::params::Params;
use crate::setup::Work;
use crate::wording::t;

/// From the named values of a readable link.
fn example(name: String, values: &[(&str, &str)]) -> Work {
    let mut params: Params = values.iter().map(|(key, value)| ((*key).to_owned(), (*value).to_owned())).collect();
    params.insert("name".to_owned(), name);
    link::to_work(&params).expect("the examples are read by the tests")
}

pub(crate) fn own() -> Vec<Work> {
    let water = [
        ("sources", "Aguada Blanca,El Frayle,Condoroma"),
        ("destinations", "Arequipa,La Joya,Majes,Mollendo"),
        ("costs", "3,6,9,8;4,5,7,9;8,6,2,7"),
        ("supply", "40,30,50"),
        ("demand", "55,30,45,20"),
        ("shortage_costs", "M,10,6,14"),
        ("method", "vogel"),
    ];
    let harvest = [
        ("sources", "Virú,Chao,Olmos"),
        ("destinations", "Paita,Salaverry,Callao"),
        ("costs", "9,2,8;10,3,7;4,7,12"),
        ("supply", "60,45,70"),
        ("demand", "40,50,55"),
        ("source_costs", "5,7,4"),
        ("surplus_costs", "2,1,M"),
    ];
    let cement = [
        ("sources", "Yura,Pacasmayo,Tarma"),
        ("destinations", "Lima,Cusco,Trujillo,Huancayo"),
        ("costs", "10,5,16,12;7,17,2,11;3,11,9,2"),
        ("supply", "70,80,60"),
        ("demand", "90,40,45,35"),
        ("capacities", ",30,,;40,,,;35,,,30"),
        ("minimums", ",,,;,,,;,,5,"),
    ];
    let coffee = [
        ("method", "vogel"),
        ("places", "Jaén,60;Villa Rica,40;Chiclayo;La Merced,,,30;Paita,,45;Callao,,55"),
        (
            "routes",
            "Jaén,Chiclayo,4;Jaén,La Merced,9;Villa Rica,Chiclayo,10;Villa Rica,La Merced,2;\
             Chiclayo,Paita,3;Chiclayo,Callao,8;La Merced,Paita,11;La Merced,Callao,4",
        ),
    ];
    let fuel = [
        ("places", "Talara,70;La Pampilla,90;Trujillo,,20;La Oroya;Cajamarca,,40;Huánuco,,45;Huancayo,,35"),
        (
            "routes",
            "Talara,Trujillo,4,50;Talara,Cajamarca,9;La Pampilla,Trujillo,5;La Pampilla,La Oroya,3,65;\
             Trujillo,Cajamarca,3,25;Trujillo,Huánuco,8;La Oroya,Huánuco,4;La Oroya,Huancayo,2,,20",
        ),
    ];
    let (agents, tasks) = (t!(example_agents), t!(example_tasks));
    let crew = [
        ("kind", "assignment"),
        ("method", "hungarian"),
        ("sources", &*agents),
        ("destinations", &*tasks),
        ("costs", "9,4,12,10;7,3,9,11;6,8,5,13;11,5,10,14"),
    ];
    vec![
        example(t!(example_water), &water),
        example(t!(example_harvest), &harvest),
        example(t!(example_cement), &cement),
        example(t!(example_coffee), &coffee),
        example(t!(example_fuel), &fuel),
        production_plan(),
        example(t!(example_crew), &crew),
    ]
}

/// Each month's output has its own cost, and what is not sold passes on to the next month at the cost of storing it.
fn production_plan() -> Work {
    const OUTPUT_COST_AND_SALES: [[u32; 3]; 4] = [[120, 20, 80], [120, 22, 110], [100, 27, 130], [100, 24, 70]];
    const STORAGE_COST: u32 = 2;
    let months = t!(example_months);
    let (mut places, mut routes, mut previous) = (Vec::new(), Vec::new(), None);
    for (month, [output, cost, sales]) in months.split(',').zip(OUTPUT_COST_AND_SALES) {
        let (plant, market) = (t!(example_make, month = month), t!(example_sell, month = month));
        places.extend([format!("{plant},{output},,,{cost}"), format!("{market},,{sales}")]);
        routes.push(format!("{plant},{market},0"));
        routes.extend(previous.replace(market.clone()).map(|before| format!("{before},{market},{STORAGE_COST}")));
    }
    example(t!(example_production), &[("places", &places.join(";")), ("routes", &routes.join(";"))])
}

/// Two sources, a depot and two destinations, with every figure still to fill.
pub(crate) fn blank_network() -> Work {
    let depot = t!(starter_depot);
    let routes = format!("O1,{depot};O2,{depot};{depot},D1;{depot},D2");
    example(String::new(), &[("places", &format!("O1;O2;{depot};D1;D2")), ("routes", &routes)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::independent_optimum;
    use crate::wording::Lang;

    #[test]
    fn each_example_has_the_oracles_optimum_in_both_languages() {
        for lang in [Lang::En, Lang::Es] {
            lang.activate();
            for problem in own().iter().map(|work| work.draft.problem().unwrap()) {
                let solution = crate::solve(&problem, problem.default_method(), true).unwrap();
                assert!(!problem.is_plain() || problem.is_assignment());
                assert_eq!(solution.cost(), Some(&*independent_optimum(&problem).unwrap().round().to_string()));
            }
            assert_eq!(blank_network().draft.check().unwrap_err().blanks, 4);
        }
    }
}

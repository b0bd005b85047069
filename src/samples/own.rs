//! Examples of our own making, one for each kind of richer problem, and the network that "New" starts from.
//! Their figures are made up. Their names are in the reader's language.

use crate::formats::link;
use crate::params::{self, Params};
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
        cities(),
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

/// The coordinates are those of the cities' centres.
fn cities() -> Work {
    const MILLS: &str =
        "Callao,-12.06,-77.15,900;Trujillo,-8.11,-79.03,520;Arequipa,-16.4,-71.54,480;Huancayo,-12.07,-75.21,260";
    const MARKETS: &str = "Lima,-12.05,-77.04,640;Piura,-5.19,-80.63,120;Chiclayo,-6.77,-79.84,130;Tumbes,-3.57,-80.46,35;\
        Cajamarca,-7.16,-78.51,70;Chachapoyas,-6.23,-77.87,20;Tarapoto,-6.49,-76.36,50;Iquitos,-3.75,-73.25,90;\
        Chimbote,-9.07,-78.59,85;Huaraz,-9.53,-77.53,40;Huánuco,-9.93,-76.24,55;Pucallpa,-8.38,-74.55,75;\
        Cerro de Pasco,-10.68,-76.26,25;Huancavelica,-12.79,-74.97,20;Ica,-14.07,-75.73,80;Ayacucho,-13.16,-74.22,55;\
        Abancay,-13.63,-72.88,25;Cusco,-13.53,-71.97,115;Puerto Maldonado,-12.59,-69.19,30;Juliaca,-15.5,-70.13,75;\
        Puno,-15.84,-70.02,45;Moquegua,-17.19,-70.94,25;Tacna,-18.01,-70.25,80";
    let [mills, markets] = [MILLS, MARKETS].map(params::split);
    let column = |rows: &[Vec<String>], at: usize| params::join(rows.iter().map(|row| row[at].clone()));
    let sources = params::join(mills.iter().map(|row| t!(example_mill, city = row[0])));
    let [lat, lon] = [1, 2].map(|at| format!("{},{}", column(&mills, at), column(&markets, at)));
    let values = [
        ("sources", &*sources),
        ("destinations", &column(&markets, 0)),
        ("supply", &column(&mills, 3)),
        ("demand", &column(&markets, 3)),
        ("lat", &lat),
        ("lon", &lon),
        ("tariff", "0.25,12"),
        ("method", "optimal"),
    ];
    example(t!(example_cities), &values)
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
                assert!(!problem.is_plain() || problem.is_assignment() || problem.tariff().is_some());
                let cents = (independent_optimum(&problem).unwrap() * 100.0).round() / 100.0;
                assert_eq!(solution.cost(), Some(&*cents.to_string()));
            }
            assert_eq!(blank_network().draft.check().unwrap_err().blanks, 4);
        }
    }
}

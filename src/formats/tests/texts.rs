//! LaTeX, modelling languages, units, other languages' labels and binary noise.

use super::*;
use crate::formats::rounding::noise;
use crate::testing::work;

fn tableau(supply: &str, demand: &str) -> String {
    format!(";P;Q;R;{supply}\nA;4;2;1;50\nB;3;8;4;70\nC;6;5;2;45\n{demand};40;65;60;")
}

#[test]
fn labels_are_known_in_six_languages() {
    for [source, destination, cost, supply, demand] in [
        ["Origem", "Destino", "Custo unitário", "Fornecimento", "Procura"],
        ["Usine", "Client", "Coût", "Offre", "Demande"],
        ["Pabrik", "Tujuan", "Biaya kirim", "Kapasitas", "Permintaan"],
        ["Поставщик", "Потребитель", "Стоимость перевозки", "Запасы", "Потребности"],
    ] {
        let routes = format!("{destination};{source};{cost};{supply};{demand}\nP;A;4;9;5\nQ;A;2;9;4");
        let turned = format!(";A;B;C;{demand}\nP;4;3;6;40\nQ;2;8;5;65\nR;1;4;2;60\n{supply};50;70;45;");
        check_shown(&[(&routes, "4,2 | 9 | 5,4"), (&turned, BTP)], numbers);
    }
    let russian = tableau("Запасы", "Спрос").replace('A', "Тула");
    assert_eq!(shown(encoding_rs::WINDOWS_1251.encode(&russian).0, "", names), "Тула,B,C | P,Q,R");
}

#[test]
fn units_are_dropped_only_while_they_agree() {
    let plain = tableau("Supply", "Demand");
    check_btp(&[
        &plain.replace("50", "50 t").replace("65", "65ton").replace(";8;", ";$8/t;"),
        "P Q R Supply\nA 4 km 2 km 1 km 50 t\nB 3 km 8 km 4 km 70 t\nC 6 km 5 km 2 km 45 t\nDemand 40 t 65 t 60 t",
        "4%;2%;1%;50\n3%;8 %;4%;70\n6%;5%;2,0%;45\n40;65;60",
    ]);
    check_refused(&[
        (&plain.replace("50", "50 t").replace("65", "65 kg"), "cell C5…“65 kg” and “50 t”"),
        (&plain.replace("50", "50 t").replace(";8;", ";8 €/kg;"), "same unit"),
        (&plain.replace(";8;", ";8 km;").replace(";3;", ";3 mi;"), "same unit"),
        (&plain.replace(";8;", ";8%;"), "same unit"),
    ]);
}

#[test]
fn a_latex_table_loses_its_markup() {
    let file = r"\documentclass{article}\begin{document}
        \begin{table}[h]\caption{Cement}\begin{tabular}[t]{l|*{3}{c}|r} \toprule
        & \multicolumn{3}{c}{Destination} & \\ \cmidrule(lr){2-4}
        & $B_1$ & $B_{2}$ & Ica & \textbf{Supply} \\[2pt] % 99 & 98
        $A_1$ & \cellcolor{gray!20} 4 & $\frac{4}{2}$ & 1{,}0 & 50 \\ \hline
        Puno & 3 & \textbf{8} & 4 & 70 \\ C & 6 & 5 &
        2 & 45 \\ Demand & 40 & 65 & 60 & \end{tabular}\end{table}\end{document}";
    check_btp(&[file]);
    assert_eq!(shown(file, "", names), "A1,Puno,C | B1,B2,Ica");
    check_refused(&[(&file.replace(r"\textbf{8}", r"\boxed{8} 200"), "Line 6…not a number")]);
}

#[test]
fn a_model_is_named_and_its_numbers_can_be_pointed_at() {
    for (file, language, ranges) in [
        (
            "param a := A 50 B 70;\nparam b:=\nP 40\nQ 80;\nparam c: P Q :=\nA 4 2\nB 3 8;",
            "AMPL",
            "supply=B2:B3 demand=B5:B6 costs=B9:C10",
        ),
        (
            "Sets i /A, B/;\nParameter a(i) /A 50, B 70/\nb(j) /P 40\nQ 80/;\nTable c(i,j)\n P Q\nA 4 2\nB 3 8;",
            "GAMS",
            "supply=B4:B5 demand=B7:B8 costs=B11:C12",
        ),
        ("a = [50, 70];\nb=[40,80];\nc = [[4, 2], [3, 8]];", "OPL", "supply=B1:C1 demand=B2:C2 costs=B3:C4"),
    ] {
        check_refused(&[(file, language)]);
        assert_eq!(shown(file, ranges, numbers), "4,2;3,8 | 50,70 | 40,80", "{file}");
    }
}

#[test]
fn only_binary_noise_is_offered_for_rounding() {
    let link = "costs=3.3000000000000003,-0.7999999999999999,1.4142135623730951&supply=0.30000000000000004&demand=1/3,2.5,12345678901234567";
    let problem = work(link).draft.problem().unwrap();
    assert_eq!(noise(&problem).map(|(_, text)| text).collect::<Vec<_>>(), ["3.3", "-0.8", "0.3"]);
}

//! What each method is called and how it is described.

use super::t;
use crate::setup::Method;

pub(crate) struct MethodText {
    pub(crate) name: String,
    /// Two sentences.
    pub(crate) about: String,
    pub(crate) formula: String,
}

pub(crate) fn describe(method: &Method) -> MethodText {
    let (name, about, formula) = match method.id() {
        "hcbed" => ("HCBE-D".to_owned(), t!(hcbed_about), t!(hcbed_formula)),
        "iet" => ("IET".to_owned(), t!(iet_about), t!(iet_formula)),
        "isp" => ("ISP".to_owned(), t!(isp_about), t!(isp_formula)),
        "northwest" => (t!(northwest_name), t!(northwest_about), t!(northwest_formula)),
        "least-cost" => (t!(least_cost_name), t!(least_cost_about), t!(least_cost_formula)),
        "vogel" => ("Vogel".to_owned(), t!(vogel_about), t!(vogel_formula)),
        "russell" => ("Russell".to_owned(), t!(russell_about), t!(russell_formula)),
        _ => (t!(optimal_name), t!(optimal_about), t!(optimal_formula)),
    };
    MethodText { name, about, formula }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::wording::Lang;

    #[test]
    fn every_method_has_its_own_wording_in_both_languages() {
        let mut descriptions = BTreeSet::new();
        for lang in [Lang::En, Lang::Es] {
            lang.activate();
            descriptions.extend(Method::all().map(|method| describe(&method).about));
        }
        assert_eq!(descriptions.len(), 2 * Method::all().count());
    }
}

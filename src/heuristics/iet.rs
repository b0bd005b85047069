//! IET, a rule that HCBE-D's authors tried first: score `c / min(a, b)`.

use super::lowest::{Terms, Weighted, weighted};
use super::{Builtin, Equation};
use crate::notation::operand;
use crate::problem::Number;

pub(super) static RULE: Builtin = Builtin::new("iet", weighted::<Iet>);

pub(super) struct Iet;

impl Weighted for Iet {
    fn approximate_weight(a: f64, b: f64) -> f64 {
        1.0 / a.min(b)
    }

    fn score(Terms { c, a, b, .. }: &Terms) -> Number {
        c / a.min(b)
    }

    fn working(terms: &Terms) -> Vec<Equation> {
        let [c, a, b] = [&terms.c, &terms.a, &terms.b].map(operand);
        vec![Equation::result(format!("{c} / min({a}, {b})"), Self::score(terms))]
    }
}

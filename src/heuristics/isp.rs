//! ISP, the other rule that HCBE-D's authors set aside: score `c / (a + b)`.

use super::lowest::{Terms, Weighted, weighted};
use super::{Builtin, Equation};
use crate::notation::operand;
use crate::problem::Number;

pub(super) static RULE: Builtin = Builtin::new("isp", weighted::<Isp>);

pub(super) struct Isp;

impl Weighted for Isp {
    fn approximate_weight(a: f64, b: f64) -> f64 {
        1.0 / (a + b)
    }

    fn score(Terms { c, a, b, .. }: &Terms) -> Number {
        c / &(a + b)
    }

    fn working(terms: &Terms) -> Vec<Equation> {
        let [c, a, b] = [&terms.c, &terms.a, &terms.b].map(operand);
        vec![Equation::result(format!("{c} / ({a} + {b})"), Self::score(terms))]
    }
}

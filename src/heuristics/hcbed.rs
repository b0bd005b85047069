//! HCBE-D (Rojas Luque, Condori Nina, Cabana Otazu and Aguilar Ancori, 2025): score `c × E × P`.

use super::lowest::{Terms, Weighted, weighted};
use super::{Builtin, Equation};
use crate::notation::{operand, short_operand};
use crate::problem::Number;

pub(super) static RULE: Builtin = Builtin::new("hcbed", weighted::<Hcbed>);

pub(super) struct Hcbed;

fn balance(Terms { a, b, .. }: &Terms) -> Number {
    Number::ONE + &(a - b).abs() / a.max(b)
}

fn priority(Terms { b, max_demand, .. }: &Terms) -> Number {
    b / max_demand
}

impl Weighted for Hcbed {
    fn approximate_weight(a: f64, b: f64) -> f64 {
        (1.0 + (a - b).abs() / a.max(b)) * b
    }

    fn score(terms: &Terms) -> Number {
        &terms.c * &(balance(terms) * priority(terms))
    }

    fn working(terms: &Terms) -> Vec<Equation> {
        let [c, a, b, max_demand] = [&terms.c, &terms.a, &terms.b, &terms.max_demand].map(operand);
        let (e, p) = (balance(terms), priority(terms));
        let product = format!("{c} × {} × {}", short_operand(&e), short_operand(&p));
        vec![
            Equation::named("c", String::new(), terms.c.clone()),
            Equation::named("E", format!("1 + |{a} − {b}| / max({a}, {b})"), e),
            Equation::named("P", format!("{b} / {max_demand}"), p),
            Equation::result(product, Self::score(terms)),
        ]
    }
}

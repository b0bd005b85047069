//! The north-west corner: the first open cell, whatever it costs.

use super::{Builtin, Open, Pick, RuleFault, Scoring};

pub(super) static RULE: Builtin = Builtin::new("northwest", |open| Box::new(Northwest(open)));

struct Northwest<'a>(&'a Open<'a>);

impl Scoring for Northwest<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        Ok(self.0.cells().take(1).map(Pick::from).collect())
    }
}

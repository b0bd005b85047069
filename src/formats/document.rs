//! A document as plain data. The page, the printout, Markdown and LaTeX all render these same blocks, and each one
//! escapes the text for itself.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Document {
    pub(crate) title: String,
    pub(crate) sections: Vec<Section>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Section {
    pub(crate) heading: String,
    pub(crate) blocks: Vec<Block>,
    /// In the printout, the section starts a page.
    pub(crate) new_page: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Block {
    Text(String),
    /// Calculations, one to a line, in Unicode such as `u₂ = 8 − 5`.
    Working(Vec<String>),
    /// A list of records, which may run over pages. The first row and column are headers.
    Table(Vec<Vec<String>>),
    /// A tableau, which never splits across pages. The first row and column are headers.
    Tableau(Vec<Vec<Entry>>),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    /// Small, in the top corner: the unit cost.
    pub(crate) corner: String,
    /// Large: a shipment, an amount or a name.
    pub(crate) main: String,
    /// Small, below: a score, a reduced cost or a corner of a loop.
    pub(crate) note: String,
    /// The cell that the step is about.
    pub(crate) chosen: bool,
}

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
    /// May be empty.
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
    /// A tableau, which never splits across pages. The first row and column are headers. One that ends a section
    /// stands beside the section's words, if there is room.
    Tableau(Vec<Vec<Entry>>),
    /// Labelled lines for the reader to fill in, such as a name.
    Blanks(Vec<String>),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    /// Small: a route's unit cost, in its top corner, or an amount before it was drawn on.
    pub(crate) corner: String,
    /// Large: a shipment, an amount or a name.
    pub(crate) main: String,
    /// Small: a score, a reduced cost or earlier penalties.
    pub(crate) note: String,
    pub(crate) marks: Vec<Mark>,
}

/// What is drawn on an entry. Marks are lines and signs, so that they print in black and white.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Mark {
    /// The entry is a route's cell.
    Route,
    /// The step is about this entry.
    Chosen,
    Leaving,
    Gains,
    Loses,
    ClosedRow,
    ClosedColumn,
    /// A loop runs from the entry's centre to this edge.
    Left,
    Right,
    Up,
    Down,
}

impl Section {
    pub(crate) fn new(heading: String, blocks: Vec<Block>) -> Self {
        Self { heading, blocks, new_page: false }
    }
}

impl Entry {
    pub(crate) fn has(&self, mark: Mark) -> bool {
        self.marks.contains(&mark)
    }

    /// The sign of a loop's corner.
    pub(crate) fn sign(&self) -> Option<&'static str> {
        if self.has(Mark::Gains) { Some("+") } else { self.has(Mark::Loses).then_some("−") }
    }
}

//! What the reader has to say about a file, as data: what stops it, what it leaves open, and what is worth knowing.

use serde::{Deserialize, Serialize};

use super::dimacs::DimacsFault;
use super::json::JsonFault;
use super::places::PlacesFault;
use super::pointing::PointingFault;
use super::range::Range;
use crate::problem::{NumberFault, RouteField, ShapeFault, Side, Space};

/// A cell of a file, counted from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Location {
    /// `None` in a text file.
    pub(crate) sheet: Option<String>,
    pub(crate) row: u32,
    pub(crate) column: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum ReadFault {
    Json(JsonFault),
    /// The message about a bad value in a JSON file, which names it by its lines.
    JsonCell(String),
    Empty,
    NotText,
    TooManyBytes,
    Shape(ShapeFault),
    NeedsWorkbook,
    BrokenWorkbook,
    Protected,
    UnclosedQuote {
        line: u32,
    },
    NoTable,
    /// Text in the modelling language of this name.
    Language(String),
    /// A line of a DIMACS file, counted from 0.
    Dimacs(u32, DimacsFault),
    /// OR-Library's form of an assignment problem.
    AssignmentFile,
    /// The user says that the file is a matrix with no amounts, and it is not.
    NoBareMatrix,
    /// The `order` flag names none of these, which the file may have.
    NoSuchOrder(Vec<String>),
    /// A figure, and an earlier one whose unit is another.
    MixedUnits(Location, [String; 2]),
    Pointing(PointingFault),
    Places(Location, PlacesFault),
    /// The fault of one file among several, after its name.
    InFile(String, Box<ReadFault>),
    NoSuchTable {
        value: String,
        count: usize,
    },
    /// A table of shipments, with no costs anywhere.
    OnlyShipments(Location),
    Cell {
        place: Location,
        text: String,
        kind: NumberFault,
        is_cost: bool,
    },
    /// A Solver model with no plain problem in it.
    Model(Location, Extra),
    Date(Location),
    UnsavedFormula(Location),
    ExtraValue(Location, String),
    NoAmounts(Location, Side),
    NoAmountFor(Location, Side, String),
    NoCostsFor(Location, String),
    NoName(Location),
    /// A route or an amount is given twice.
    Twice {
        first: Location,
        second: Location,
        what: String,
    },
    /// The only reading is a guess, and it leaves these numbers over.
    Unexplained(Unused),
    /// A grid with no amounts anywhere.
    CostsAlone(Location),
    /// A second route between these two places, where the two cannot be taken for one.
    SecondRoute(Location, [String; 2]),
    Unsettled(Doubt),
}

/// Numbers in or beside a table that its reading does not explain.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Unused {
    pub(crate) count: usize,
    pub(crate) ranges: Vec<Range>,
}

/// Something that a file leaves open, and that one flag settles.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Doubt {
    /// Where each table starts, and its title.
    Table(Vec<(Location, String)>),
    /// The name of a file, among several, that has numbers and gives the problem none.
    UnusedFile(String),
    Decimal(Location, String),
    EmptyCosts(Location, usize),
    /// Nothing shows that the last row and column are amounts. The place is their corner.
    Margins(Location),
    /// A matrix of this size is all that the file holds. Its last row and column may instead be amounts.
    Assignment {
        size: [usize; 2],
        may_have_margins: bool,
    },
    /// Nothing but the shape shows that amounts stand in the first row or column. The place is their corner.
    Edges(Location),
    Unused(Unused),
    /// The first row counts 0, 1, 2…, and the totals differ if it is a source.
    FirstRow(Location),
    /// Two names of a route list that may be one.
    Spelling(Location, [String; 2]),
    /// The first value in a hidden row or column.
    Hidden(Location),
    /// What a Solver model asks for beyond the plain problem.
    Model(Vec<(Location, Extra)>),
    /// Where nameless numbers start, and the orders that their parts may have.
    Order(Location, Vec<String>),
    /// The keys of a JSON file that hold numbers which the problem leaves out.
    OtherKeys(Vec<String>),
    /// A route list's heading of capacities, with one figure for each source, in a file that has other supplies.
    Capacity(Location, String),
    /// A route list's heading that speaks of a bound, and of something else.
    Bound(Location, String, RouteField),
    /// A dash or a cross in place of an allowed route's capacity.
    Dash(Location, String),
    /// A name at both ends of the routes, which may be one place or two.
    Passing(Location, String),
    /// The capacity of a place that receives, with its name.
    DepotCapacity(Location, String),
    /// Nothing shows which sign the supplies have in this column.
    Sign(Location),
    /// The total supply and demand of a DIMACS file, whose format wants them equal.
    Unbalanced([String; 2]),
    /// A list of places has no tariff.
    Tariff(Space),
    /// A latitude that would be likelier as a longitude.
    Swapped(Location, String),
    /// A name that a list of places gives to two suppliers, or to two customers.
    Namesakes(Location, String),
    /// A title that speaks of profit.
    Objective(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Note {
    Unlisted(usize),
    /// The list is a network, since this place passes goods on.
    Depot(String),
    /// The list is a network, since it is too big for a table.
    PastTable,
    Transposed,
    Profits,
    Windows1251,
    Windows1252,
    MixedDecimals,
    ShipmentsLeftOut(Location),
    /// Coordinates stand beside costs, for so many of the places.
    OnlyDrawn {
        located: usize,
        places: usize,
    },
    NamesNotSplit {
        line: u32,
    },
}

/// A part of a Solver model that the plain problem does not express.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Extra {
    Bound,
    Balance,
    Whole,
    /// The signs ask for all of the larger side, which the smaller cannot take.
    Totals,
    Sign,
    Objective,
    Constraint,
    /// The model as a whole was not understood.
    Model,
}

impl From<ShapeFault> for ReadFault {
    fn from(fault: ShapeFault) -> Self {
        Self::Shape(fault)
    }
}

impl From<PointingFault> for ReadFault {
    fn from(fault: PointingFault) -> Self {
        Self::Pointing(fault)
    }
}

impl Doubt {
    pub(crate) fn flag(&self) -> &'static str {
        match self {
            Self::Table(_) => "table",
            Self::UnusedFile(_) => "other-files",
            Self::Decimal(..) => "decimal",
            Self::EmptyCosts(..) => "empty",
            Self::Margins(_) | Self::Assignment { .. } => "margins",
            Self::Edges(_) => "edges",
            Self::Unused(_) => "unused",
            Self::FirstRow(_) => "first-row",
            Self::Spelling(..) | Self::Namesakes(..) => "names",
            Self::Hidden(_) => "hidden",
            Self::Model(_) => "solver",
            Self::Order(..) => "order",
            Self::OtherKeys(_) => "other-keys",
            Self::Capacity(..) => "capacity",
            Self::Bound(..) => "limits",
            Self::Dash(..) => "dashes",
            Self::Passing(..) => "passing",
            Self::DepotCapacity(..) => "depot-capacity",
            Self::Sign(_) => "positive",
            Self::Unbalanced(_) => "unbalanced",
            Self::Tariff(_) => "rate",
            Self::Swapped(..) => "coordinates",
            Self::Objective(_) => "objective",
        }
    }
}

/// A cell as spreadsheets name it, such as `AB12`.
pub(crate) fn address(row: u32, column: u32) -> String {
    let mut text = (u64::from(row) + 1).to_string();
    let mut rest = Some(column);
    while let Some(column) = rest {
        text.insert(0, char::from(b'A' + (column % 26) as u8));
        rest = (column / 26).checked_sub(1);
    }
    text
}

//! DIMACS files for minimum-cost flow. Nodes are named by their numbers.
//!
//! ```text
//! c a comment
//! p min NODES ARCS
//! n NODE SUPPLY                  a demand is a negative supply
//! a FROM TO MINIMUM CAPACITY COST
//! ```

use std::fmt::{self, Display, Formatter};

use serde::{Deserialize, Serialize};

use super::fault::{Doubt, ReadFault};
use super::reader::Findings;
use super::text;
use crate::problem::{
    Draft, Fault, Literal, MAX_PLACES, MAX_ROUTES, NetworkBuilder, NumberFault, PlaceField, RouteField, ShapeFault,
    Side, Spot,
};
use crate::wording::names::arrow;
use crate::wording::{excerpt, faults, t};

/// What is wrong with a line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum DimacsFault {
    /// The problem line names this kind, such as `asn` or `max`.
    OtherKind(String),
    ProblemLine,
    SecondProblemLine,
    NodeLine,
    ArcLine,
    UnknownLine(String),
    NoSuchNode(String, usize),
    NodeTwice(String),
    ArcCount {
        stated: usize,
        found: usize,
    },
    NotANumber(String),
    Value(NumberFault, String),
    SecondArc([String; 2]),
}

struct Parser {
    network: NetworkBuilder,
    /// The problem line, and the number of arcs that it states.
    stated: (u32, usize),
    /// The line that describes each node, if any does, and that of each arc.
    node_lines: Vec<Option<u32>>,
    arc_lines: Vec<u32>,
}

pub(super) fn read(text: &str, findings: &mut Findings) -> Result<Draft, ReadFault> {
    let is_data = |(_, line): &(u32, &str)| !line.is_empty() && !line.starts_with(['c', 'C']);
    let mut lines =
        (0..).zip(text::lines(text).map(|line| line.trim_matches(super::words::is_padding))).filter(is_data);
    let (line, first) = lines.next().ok_or(ReadFault::Empty)?;
    let mut parser = Parser::new(line, first)?;
    let mut words = Vec::new();
    for (line, text) in lines {
        words.clear();
        words.extend(text.split_whitespace().take(7));
        parser.take(line, &words)?;
    }
    let draft = parser.finish()?;
    let [supply, demand] = Side::BOTH.map(|side| draft.total(side).map(|total| total.to_string()).unwrap_or_default());
    if supply != demand {
        findings.ask(Doubt::Unbalanced([supply, demand]), "allow");
    }
    Ok(draft)
}

fn number(line: u32, text: &str) -> Result<&str, ReadFault> {
    match Literal::parse(text) {
        // The format has no decimal comma, and no mark for a forbidden route.
        _ if text.contains(',') => Err(DimacsFault::NotANumber(text.to_owned())),
        Ok(Literal::Forbidden) | Err(NumberFault::NotANumber) => Err(DimacsFault::NotANumber(text.to_owned())),
        Err(kind) => Err(DimacsFault::Value(kind, text.to_owned())),
        Ok(_) => Ok(text),
    }
    .map_err(|fault| ReadFault::Dimacs(line, fault))
}

impl Parser {
    fn new(line: u32, text: &str) -> Result<Self, ReadFault> {
        let (text, fail) = (text.to_lowercase(), |fault| ReadFault::Dimacs(line, fault));
        let count = |text: &str| text.parse::<u64>().map_err(|_| fail(DimacsFault::ProblemLine));
        let (nodes, arcs) = match text.split_whitespace().take(5).collect::<Vec<_>>()[..] {
            ["p", "min", nodes, arcs] => (count(nodes)?, count(arcs)?),
            ["p", kind, _, _] => return Err(fail(DimacsFault::OtherKind(kind.to_owned()))),
            _ => return Err(fail(DimacsFault::ProblemLine)),
        };
        if nodes > MAX_PLACES as u64 || arcs > MAX_ROUTES as u64 {
            return Err(ShapeFault::NetworkTooBig.into());
        }
        let mut network = NetworkBuilder::new();
        for node in 1..=nodes {
            network.add_place(&node.to_string())?;
        }
        let (stated, node_lines) = ((line, arcs as usize), vec![None; nodes as usize]);
        Ok(Self { network, stated, node_lines, arc_lines: Vec::new() })
    }

    fn node(&self, line: u32, text: &str) -> Result<usize, ReadFault> {
        let count = self.node_lines.len();
        let node = text.parse::<usize>().ok().filter(|node| (1..=count).contains(node));
        node.map(|node| node - 1)
            .ok_or_else(|| ReadFault::Dimacs(line, DimacsFault::NoSuchNode(text.to_owned(), count)))
    }

    fn take(&mut self, line: u32, words: &[&str]) -> Result<(), ReadFault> {
        let fail = |fault| Err(ReadFault::Dimacs(line, fault));
        match *words {
            ["a" | "A", from, to, minimum, capacity, cost] => {
                let route = self.network.add_route([self.node(line, from)?, self.node(line, to)?])?;
                self.arc_lines.push(line);
                if minimum != "0" {
                    self.network.set_route(RouteField::Minimum, route, number(line, minimum)?)?;
                }
                self.network.set_route(RouteField::Capacity, route, number(line, capacity)?)?;
                Ok(self.network.set_route(RouteField::Cost, route, number(line, cost)?)?)
            }
            ["n" | "N", name, amount] => {
                let (node, amount) = (self.node(line, name)?, number(line, amount)?);
                if self.node_lines[node].replace(line).is_some() {
                    return fail(DimacsFault::NodeTwice(name.to_owned()));
                }
                Ok(match amount.strip_prefix(['-', '−', '–']) {
                    Some(demand) => self.network.set_place(PlaceField::Demand, node, demand),
                    None => self.network.set_place(PlaceField::Supply, node, amount),
                }?)
            }
            ["a" | "A", ..] => fail(DimacsFault::ArcLine),
            ["n" | "N", ..] => fail(DimacsFault::NodeLine),
            ["p" | "P", ..] => fail(DimacsFault::SecondProblemLine),
            _ => fail(DimacsFault::UnknownLine(words.join(" "))),
        }
    }

    fn finish(self) -> Result<Draft, ReadFault> {
        let ((first, stated), found) = (self.stated, self.arc_lines.len());
        if stated != found {
            return Err(ReadFault::Dimacs(first, DimacsFault::ArcCount { stated, found }));
        }
        let draft = self.network.finish()?;
        let Some(Fault { spot, kind }) = draft.problem().err().and_then(|faults| faults.into_iter().next()) else {
            return Ok(draft);
        };
        let value = DimacsFault::Value(kind, draft.text(spot));
        Err(match spot {
            Spot::Route(_, arc) if kind == NumberFault::SecondRoute => {
                let ends = draft.ends(arc).map(|node| draft.place_name(node));
                ReadFault::Dimacs(self.arc_lines[arc], DimacsFault::SecondArc(ends))
            }
            Spot::Route(_, arc) => ReadFault::Dimacs(self.arc_lines[arc], value),
            Spot::Place(_, node) => ReadFault::Dimacs(self.node_lines[node].unwrap_or(first), value),
            _ => ReadFault::Dimacs(first, value),
        })
    }
}

impl Display for DimacsFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::OtherKind(kind) => t!(dimacs_other_kind, kind = excerpt(kind)),
            Self::ProblemLine => t!(dimacs_problem_line),
            Self::SecondProblemLine => t!(dimacs_second_problem),
            Self::NodeLine => t!(dimacs_node_line),
            Self::ArcLine => t!(dimacs_arc_line),
            Self::UnknownLine(text) => t!(dimacs_unknown_line, text = excerpt(text)),
            Self::NoSuchNode(text, count) => t!(dimacs_no_such_node, text = excerpt(text), count = count),
            Self::NodeTwice(node) => t!(dimacs_node_twice, node = excerpt(node)),
            Self::ArcCount { stated, found } => t!(dimacs_arc_count, stated = stated, found = found),
            Self::NotANumber(text) => t!(dimacs_not_a_number, text = excerpt(text)),
            Self::Value(kind, text) => faults::number(*kind, text, false),
            Self::SecondArc([from, to]) => format!("{}: {}", arrow(from, to), t!(fault_second_route)),
        })
    }
}

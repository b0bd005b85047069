//! Where a rule is typed: its formula, what is wrong with it, and what a formula may hold.

use leptos::prelude::*;

use super::{Lab, saving};
use crate::formats::document::Block;
use crate::heuristics::Heuristic;
use crate::heuristics::formula::{
    FormulaFault, MAX_EXPONENT, MAX_LENGTH, MAX_NESTING, Mistake, STARTING_POINTS, VARIABLES,
};
use crate::lab::compare::Outcome;
use crate::lab::wording;
use crate::notation;
use crate::params::Params;
use crate::problem::NoTable;
use crate::setup::{HIGHEST, Method, SetupFault};
use crate::solve;
use crate::ui::app::{Screen, cards, rules};
use crate::ui::kit::widgets::{Part, all, button, fold, group, landmark, live, paragraph, section, select, span, text};
use crate::ui::kit::{blocks, dom, icons};
use crate::ui::services::notices::{Tone, Topic};
use crate::wording::methods::describe;
use crate::wording::{faults, t};

const FORMULA_INPUT: &str = ".formula input";

pub(super) fn view(lab: Lab) -> AnyView {
    let inputs = live(move || {
        let (directions, is_highest) =
            (vec![t!(rule_lowest), t!(rule_highest)], lab.form.read().get("wins") == HIGHEST);
        all![
            lab.field(t!(rule_formula), "formula").class("formula"),
            select("", t!(rule_wins), directions, is_highest.into(), move |place| lab
                .set("wins", ["", HIGHEST][place])),
        ]
    });
    let verdict = live(move || match lab.form.read().typed() {
        Ok(rule) => all![paragraph("muted", describe(&Method::Heuristic(rule.clone())).about), preview(lab, &rule)],
        Err(SetupFault::Formula(fault)) => all![mistake(lab, fault)],
        Err(other) => all![text(other.to_string())],
    });
    let actions = live(move || {
        let rule = lab.form.read().typed().ok();
        let (is_valid, save) = (rule.is_some(), saving::save_button(lab, rule.clone()));
        let watch = button(t!(rule_play), move || rule.iter().for_each(|rule| rules::play(lab.app, rule)));
        all![
            lab.field(t!(rule_name), "rule").class("rule-name"),
            save,
            watch.icon(icons::PLAY).class("primary").enabled(is_valid)
        ]
    });
    let parts = all![
        text(t!(rule_intro)),
        group("row", all![span("muted", t!(rule_start_from)), starting_points(lab)]),
        group("row fields", all![inputs]),
        landmark("status", String::new(), "stack", all![verdict]),
        group("row fields", all![actions]),
        fold(t!(rule_reference), false, reference),
    ];
    section("card editor", t!(rule_title), parts)
}

fn starting_points(lab: Lab) -> Vec<AnyView> {
    let chip = |&(id, formula): &(&str, &'static str)| {
        let start = move || {
            let mut rule = Params::new();
            rule.insert("formula".to_owned(), formula.to_owned());
            load(lab, &rule);
        };
        Some(button(describe(&Method::from_id(id).ok()?).name, start).class("chip").into_part())
    };
    STARTING_POINTS.iter().filter_map(chip).collect()
}

/// Puts a rule in the editor. If that displaces a formula which is kept nowhere else, it can be undone.
pub(crate) fn load(lab: Lab, rule: &Params) {
    let form = lab.form.read_untracked();
    let (before, formula) = (form.stored(), form.get("formula"));
    let is_kept = rule.get("formula").is_some_and(|new| new == formula)
        || STARTING_POINTS.iter().any(|(_, start)| *start == formula)
        || form.typed().is_ok_and(|typed| untrack(|| rules::saved_rules(lab.app)).contains(&typed));
    drop(form);
    lab.edit(&|form| form.type_rule(rule));
    lab.app.go_to_screen(Screen::Lab);
    dom::focus_soon(FORMULA_INPUT);
    if !is_kept {
        let undo = move || {
            lab.edit(&|form| form.type_rule(&before));
            lab.app.notices.dismiss(Topic::Done);
        };
        lab.app
            .notices
            .show(Topic::Done, Tone::Passing, move || all![text(t!(rule_replaced)), button(t!(undo), undo.clone())]);
    }
}

/// The formula again with its mistake underlined, as a field cannot underline a part of its text.
fn mistake(lab: Lab, fault: FormulaFault) -> AnyView {
    let (mut before, mut after) = (String::new(), String::new());
    for (place, character) in lab.form.read().get("formula").chars().enumerate() {
        if !fault.span.contains(&place) {
            if place < fault.span.start { &mut before } else { &mut after }.push(character);
        }
    }
    let message = text(fault.to_string());
    let mend = if let Mistake::UnknownName(Some(meant)) = &fault.mistake {
        let mended = format!("{before}{meant}{after}");
        Some(button(t!(rule_mend, meant = meant), move || {
            lab.set("formula", &mended);
            dom::focus_soon(FORMULA_INPUT);
        }))
    } else {
        None
    };
    let echo = group("echo", all![span("", before), span("mistake", fault.found), span("", after)]);
    group("banner error", all![group("stack", all![echo, group("row", all![message, mend])])])
}

/// How the rule does on the current problem, if that can be found between two keystrokes.
fn preview(lab: Lab, rule: &Heuristic) -> Option<AnyView> {
    if let Some(network) = lab.app.network().filter(|network| network.tableau.is_none()) {
        let reason = network.no_tableau.unwrap_or(NoTable::Network);
        return Some(paragraph("muted", format!("{}. {reason}", cards::title(&lab.app.work()))));
    }
    let run = lab.app.run().filter(|run| solve::is_small(&run.table) && rule.is_quick(&run.table))?;
    let (name, optimum) = (cards::title(&lab.app.work()), notation::grouped(run.optimum()?.total()));
    Some(match Outcome::of(&run.table, rule) {
        Outcome::Halted(halt) => paragraph("banner warning", format!("{name}. {}", faults::halt(&run.table, &halt))),
        outcome => text(t!(rule_preview, name = name, total = wording::outcome(&outcome), optimum = optimum)),
    })
}

fn reference() -> AnyView {
    let mut rows = vec![vec![t!(rule_variable), t!(rule_meaning)]];
    for (name, variable) in VARIABLES {
        rows.push(vec![name.to_owned(), crate::wording::formula::meaning(variable)]);
    }
    let limits = t!(rule_limits, length = MAX_LENGTH, nesting = MAX_NESTING, exponent = MAX_EXPONENT);
    group(
        "stack reference",
        all![blocks::draw(Block::Table(rows)), text(t!(rule_operations)), paragraph("muted", limits)],
    )
}

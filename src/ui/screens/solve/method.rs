//! The choice of method, its description and its options.

use std::sync::Arc;

use leptos::prelude::*;

use crate::assignment::Style;
use crate::setup::{Method, Setup, TIE_RULES};
use crate::ui::app::{App, Handover, playback, rules};
use crate::ui::kit::widgets::{all, button, buttons, checkbox, fold, group, live, select, text};
use crate::ui::kit::{blocks, lazy};
use crate::wording::methods::describe;
use crate::wording::t;

pub(super) fn view(app: App) -> AnyView {
    live(move || {
        let current = app.setup.read().method.clone();
        let pick = move |method: Method| {
            playback::seek(app, usize::MAX);
            app.configure(&|setup| {
                (setup.method, setup.improve) = (method.clone(), false);
                setup.forget_choices();
            });
        };
        rules::method_select("inline method", rules::offered_methods(app, &current), &current, Arc::new(pick))
    })
}

pub(super) fn about(app: App) -> AnyView {
    let description = live(move || {
        let method = describe(&app.setup.read().method);
        all![text(method.about), blocks::working(method.formula.lines().map(str::to_owned).collect()), edit_offer(app)]
    });
    let settings = fold(t!(options_title), false, move || {
        lazy::view!(extras, |app: App| group("stack", options(app, &app.setup.read())))
    });
    group("card about", all![description, settings])
}

fn hungarian_options(app: App, style: Style) -> Vec<AnyView> {
    let restyle = move |style: Style| {
        playback::seek(app, usize::MAX);
        app.configure(&|setup| {
            setup.hungarian = style;
            setup.forget_choices();
        });
    };
    all![
        select(
            "",
            t!(reduce_label),
            vec![t!(rows_first), t!(columns_first)],
            style.columns_first.into(),
            move |index| {
                restyle(Style { columns_first: index == 1, ..style });
            }
        ),
        select(
            "",
            t!(explain_label),
            vec![t!(assign_first), t!(lines_first)],
            style.lines_first.into(),
            move |index| {
                restyle(Style { lines_first: index == 1, ..style });
            }
        ),
    ]
}

fn options(app: App, setup: &Setup) -> Vec<AnyView> {
    if setup.method == Method::Hungarian {
        return hungarian_options(app, setup.hungarian);
    }
    let rules = vec![t!(ties_standard), t!(ties_first), t!(ties_cheapest), t!(ties_largest)];
    let rule = TIE_RULES.iter().position(|(_, rule)| *rule == setup.options.ties).unwrap_or(0);
    let styles = vec![t!(pivots_modi), t!(pivots_stepping_stone)];
    all![
        select("", t!(ties_label), rules, rule, move |index| app.configure(&|setup| {
            setup.options.ties = TIE_RULES[index].1;
            setup.forget_choices();
        })),
        checkbox(t!(dummy_last), setup.options.dummy_last, move |on| app.configure(&|setup| {
            setup.options.dummy_last = on;
            setup.forget_choices();
        })),
        select("", t!(pivots_label), styles, setup.stepping_stone.into(), move |index| {
            app.configure(&|setup| setup.stepping_stone = index == 1);
        }),
        select("", t!(sign_label), vec![t!(sign_usual), t!(sign_reversed)], setup.reversed_sign.into(), move |index| {
            app.configure(&|setup| setup.reversed_sign = index == 1);
        }),
    ]
}

/// Offers to edit the method in the lab, if it is a typed rule.
fn edit_offer(app: App) -> Option<AnyView> {
    let rule = rules::values(app.setup.read().method.heuristic().filter(|rule| rule.formula().is_some())?);
    Some(buttons([button(t!(rule_edit_in_lab), move || app.hand_over(Handover::Rule(rule.clone()))).class("chip")]))
}

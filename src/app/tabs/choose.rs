//! The Choose tab around its charts. The answer stands at the top of every page.

use super::{Scene, pages};
use crate::app::message::{FileMessage, Message, Purpose};
use crate::app::theme;
use crate::app::widgets::Sends;
use crate::choice;
use crate::design::{Against, Edit};
use crate::named::Named;
use crate::studies::choose::{Answer, causes_summary, focus, mean_rate_note, outlook_summary};
use eframe::egui::{Button, ComboBox, Frame, Label, Ui};

const FRONT_ROWS: usize = 6;

pub fn header_ui(ui: &mut Ui, scene: &mut Scene) {
    pages::header_ui(ui, scene);
    let answer = Answer::of(scene.design, scene.engine);
    Frame::new().fill(theme::palette(ui).tint).corner_radius(5).inner_margin(8).show(ui, |ui| {
        ui.set_width(ui.available_width());
        let text = answer
            .as_ref()
            .map_or(scene.engine.placeholder().into(), |answer| answer.value.sentence(scene.design));
        let text = theme::bold(text).size(14.0);
        ui.add(
            Label::new(if answer.as_ref().is_some_and(|answer| answer.is_stale) {
                text.weak()
            } else {
                text
            })
            .wrap(),
        );
        for warning in answer.iter().flat_map(|answer| answer.value.warnings(scene.design, scene.engine)) {
            ui.label(theme::warning(ui, warning));
        }
        ui.horizontal(|ui| {
            if let Some((answer, best)) =
                answer.as_ref().and_then(|answer| Some((answer, answer.value.search.best?)))
            {
                // The button fades only with the text, so that it does not flicker during a drag.
                let is_clicked =
                    ui.add_enabled(!answer.is_stale, Button::new("Make it the design")).clicked();
                scene.out.extend(is_clicked.then(|| Message::ApplyCandidate(best)));
            }
            ui.button("Write a report…").sends(scene.out, FileMessage::Choose(Purpose::Report));
        });
    });
    match scene.screen.page {
        0 => {}
        2 => ui.horizontal(|ui| map_axes_ui(ui, scene)).inner,
        _ => ui.horizontal(|ui| focus_ui(ui, scene)).inner,
    }
}

/// A click on a point of the front's chart, whose tips are the candidates.
pub fn take_up(scene: &mut Scene, tip: usize) {
    let candidate = Answer::of(scene.design, scene.engine)
        .and_then(|answer| answer.value.search.candidates.get(tip).copied());
    scene.out.extend(candidate.map(Message::ApplyCandidate));
}

fn focus_ui(ui: &mut Ui, scene: &mut Scene) {
    ui.label("In focus:");
    let chosen = focus(scene.design, scene.engine);
    let list = ComboBox::from_id_salt("focus")
        .selected_text(chosen.map_or("", |scheme| scheme.name))
        .width(230.0)
        .height(400.0);
    let list = list.show_ui(ui, |ui| {
        ui.selectable_label(scene.design.focus.is_none(), "Whichever fails least often")
            .sends(scene.out, Edit::SetFocus(None));
        for scheme in choice::real(&scene.design.schemes) {
            ui.selectable_label(scene.design.focus == Some(scheme), scheme.name)
                .sends(scene.out, Edit::SetFocus(Some(scheme)));
        }
    });
    list.response.accessible_name("Scheme in focus");
}

fn map_axes_ui(ui: &mut Ui, scene: &mut Scene) {
    let axes = scene.design.map_axes;
    for (index, name) in ["Across", "Up"].into_iter().enumerate() {
        ui.label(format!("{name}:"));
        let list = ComboBox::from_id_salt(name)
            .selected_text(axes[index].name())
            .width(190.0)
            .height(400.0)
            .show_ui(ui, |ui| {
                for axis in Against::of_map().filter(|axis| axis.key() != "target") {
                    ui.selectable_label(axis == axes[index], axis.name())
                        .sends(scene.out, Edit::SetMapAxis(index, axis));
                }
            });
        list.response.accessible_name(format!("{name} the map"));
    }
}

pub fn footer_ui(ui: &mut Ui, scene: &mut Scene) {
    let summary = match scene.screen.page {
        0 => Answer::of(scene.design, scene.engine)
            .map(|answer| answer.value.summary(scene.design, FRONT_ROWS)),
        1 => Some(causes_summary(scene.design, scene.engine)),
        2 => None,
        _ => Some(outlook_summary(scene.design, scene.engine)),
    };
    match summary {
        Some(summary) if scene.screen.page == 0 => {
            pages::table_ui(ui, scene, &summary);
            // The chart tells schemes by their marks, which the table does not show.
            scene.screen.in_table.clear();
            pages::captions_ui(ui, scene);
        }
        Some(summary) => pages::summary_ui(ui, scene, &summary),
        None => pages::captions_ui(ui, scene),
    }
    if scene.screen.page < 2 {
        ui.label(theme::aside(mean_rate_note()));
    }
}

//! The controls by which one of the design's plots gets its measure, its axis and its family.

use super::Scene;
use crate::app::dialogs::{Dialog, FamilyDialog};
use crate::app::widgets::{Sends, choice_ui};
use crate::app::{help, theme};
use crate::chart::Chart;
use crate::design::Edit;
use crate::design::{Against, PlotEdit};
use crate::measures::{self, Measure};
use crate::named::Named;
use eframe::egui::{Button, Popup, Response, RichText, ScrollArea, Ui};

/// Measures that are views of one thing, and so are one click apart.
const FLIPS: [&[(&str, &str)]; 2] = [
    &[("reliability", "R"), ("unreliability", "1 − R")],
    &[("mti_vs_tmr", "TMR"), ("mti_vs_simplex", "Simplex"), ("mti_of_tmr", "Inverse")],
];

fn dropdown(ui: &mut Ui, text: RichText, name: String, items_ui: impl FnOnce(&mut Ui)) -> Response {
    let arrow = RichText::new("▾").color(theme::palette(ui).weak);
    let response =
        ui.add(Button::new((text, arrow)).frame_when_inactive(false).truncate()).accessible_name(name);
    Popup::menu(&response).show(|ui| {
        ScrollArea::vertical().max_height(0.7 * ui.ctx().content_rect().height()).show(ui, items_ui);
    });
    response
}

fn item(ui: &mut Ui, is_chosen: bool, text: RichText) -> Response {
    let response = ui.selectable_label(is_chosen, text);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}

/// The title, which opens the list of measures. Those that no scheme shown has come last.
pub fn measure_ui(ui: &mut Ui, scene: &mut Scene, index: usize) {
    let plot = &scene.design.plots[index];
    let response =
        dropdown(ui, theme::bold(plot.measure.name), format!("Measure of plot {}", index + 1), |ui| {
            let is_had =
                |measure: &&Measure| scene.design.schemes.iter().any(|scheme| (measure.applies)(scheme));
            let (had, others): (Vec<_>, Vec<_>) = measures::all().partition(is_had);
            for measure in had.into_iter().chain(others) {
                let text = if is_had(&measure) {
                    RichText::new(measure.name)
                } else {
                    RichText::new(measure.name).weak()
                };
                item(ui, measure == plot.measure, text)
                    .on_hover_text(measure.about)
                    .sends(scene.out, Edit::Plot(index, PlotEdit::SetMeasure(measure)));
            }
        });
    response.on_hover_ui(|ui| help::measure_ui(ui, plot.measure));
}

/// The x axis's name, which opens the list of axes. Those that change nothing come last.
pub fn axis_ui(ui: &mut Ui, scene: &mut Scene, index: usize, chart: &Chart) {
    let plot = &scene.design.plots[index];
    ui.spacing_mut().button_padding.y = 0.0;
    let response = dropdown(
        ui,
        RichText::new(chart.x.label()).size(12.0),
        format!("X axis of plot {}", index + 1),
        |ui| {
            let matters = |against: &Against| match against {
                Against::Parameter(parameter) => {
                    scene.design.schemes.iter().any(|scheme| plot.measure.depends_on(scheme, parameter))
                }
                _ => true,
            };
            let (useful, others): (Vec<_>, Vec<_>) = Against::all().partition(matters);
            for against in useful.into_iter().chain(others) {
                let text = if matters(&against) {
                    RichText::new(against.name())
                } else {
                    RichText::new(against.name()).weak()
                };
                item(ui, against == plot.against, text)
                    .sends(scene.out, Edit::Plot(index, PlotEdit::SetAxis(against)));
            }
        },
    );
    response.on_hover_text("Choose what goes on this axis");
}

/// From right to left. In a narrow plot, the title's own list must do for the longer set.
pub fn flip_ui(ui: &mut Ui, scene: &mut Scene, index: usize) {
    let plot = &scene.design.plots[index];
    let Some(flips) = FLIPS.iter().find(|flips| flips.iter().any(|(key, _)| *key == plot.measure.key)) else {
        return;
    };
    if flips.len() == 2 || ui.available_width() > 480.0 {
        ui.scope(|ui| {
            ui.style_mut().override_font_id = Some(eframe::egui::FontId::proportional(11.5));
            ui.spacing_mut().button_padding.x = 5.0;
            let chosen = choice_ui(ui, plot.measure.key, flips.iter().rev().copied());
            scene.out.extend(
                chosen.map(|key| Edit::Plot(index, PlotEdit::SetMeasure(measures::known(key))).into()),
            );
        });
    }
}

pub fn family_ui(ui: &mut Ui, scene: &mut Scene, index: usize) {
    let plot = &scene.design.plots[index];
    if ui.button("A curve for each value of…").clicked() {
        scene.out.push(Dialog::Family(FamilyDialog::new(index, scene.design)).into());
    }
    let single = ui.add_enabled(plot.family.is_some(), Button::new("One curve for each scheme"));
    single.sends(scene.out, Edit::Plot(index, PlotEdit::ClearFamily));
}

//! The page of a real network: its table and diagram above the charts, and the results below.

use super::{PageContext, diagram, units_table};
use crate::app::message::{FileMessage, FilePurpose, Show, Work};
use crate::app::theme;
use crate::app::topic::Topic;
use crate::app::widgets::{Sends, progress_ui, trials_ui};
use crate::design::{Edit, MonteCarlo};
use crate::jobs::Status;
use crate::model::network::clock::Wiring;
use crate::model::network::{Network, NetworkEdit, Voters};
use crate::pages::partitioning::{NETWORK, NetworkReport, layout};
use eframe::egui::{Align, Button, Layout, Rect, Sense, Ui, UiBuilder, vec2};

const TABLE_WIDTH: f32 = 430.0;

pub fn editor_ui(ui: &mut Ui, cx: &mut PageContext) {
    if cx.screen.enlarged.is_some() {
        return;
    }
    let network = cx.design.network();
    let was_added = ui.horizontal_wrapped(|ui| tools_ui(ui, cx)).inner;
    let report = NetworkReport::without_estimate(cx.design, cx.engine);
    // For a moment after an edit, the shares are still those of the network before it.
    let importance = report
        .exact()
        .map(|(_, exact)| exact.importance.as_slice())
        .filter(|shares| shares.len() == network.units().len());

    let height = (0.45 * ui.ctx().content_rect().height() - 100.0).max(150.0);
    let is_stacked = ui.available_width() < TABLE_WIDTH + 250.0;
    let (area, _) = ui.allocate_exact_size(
        vec2(ui.available_width(), if is_stacked { 2.0 * height } else { height }),
        Sense::hover(),
    );
    let (table, picture): (Rect, Rect) = match is_stacked {
        true => area.split_top_bottom_at_fraction(0.5),
        false => area.split_left_right_at_x(area.left() + TABLE_WIDTH),
    };
    let part = |ui: &mut Ui, name, rect| ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
    units_table::ui(&mut part(ui, "table", table), cx.design, importance, was_added, cx.out);
    if let Some(arranged) = layout(cx.design, cx.engine) {
        let (drawn, layout) = arranged.as_ref();
        let clicked =
            diagram::ui(&mut part(ui, "diagram", picture.shrink2(vec2(6.0, 0.0))), drawn, layout, importance);
        // The drawing may be of an equal network from another file, whose units have other ids.
        let units = if drawn == network { network.units() } else { drawn.units() };
        let edit = clicked.map(|(unit, kind)| NetworkEdit::SetKind(units[unit].id, kind, Voters::None));
        cx.out.extend(edit.map(|edit| Edit::Network(edit).into()));
    }
}

/// Returns whether a unit was added.
fn tools_ui(ui: &mut Ui, cx: &mut PageContext) -> bool {
    let was_added = ui.button("Add a unit").clicked();
    cx.out.extend(was_added.then(|| Edit::Network(NetworkEdit::Add).into()));
    ui.button("Import CSV…").sends(cx.out, FileMessage::Choose(FilePurpose::ImportNetwork));
    ui.button("Export CSV…").sends(cx.out, FileMessage::Choose(FilePurpose::ExportNetwork));
    ui.menu_button("Example networks ▾", |ui| {
        ui.button("A spacecraft computer of 30 units")
            .sends(cx.out, Edit::ReplaceNetwork(Network::example().clone()));
        ui.separator();
        wirings_ui(ui, cx);
    });
    ui.button("What are M, Q and N?").sends(cx.out, Show::Help(Some(Topic::Network)));
    was_added
}

pub fn results_ui(ui: &mut Ui, cx: &mut PageContext) {
    let report = NetworkReport::new(cx.design, cx.engine);
    ui.label(theme::bold(report.verdict()));
    report.ranking(5).map(|ranking| ui.label(ranking));
    if let Some((text, (_, exact))) = report.advice().zip(report.exact()) {
        ui.horizontal_top(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                if let Some(advice) = &exact.advice
                    && ui.add_enabled(report.is_current, Button::new("Make this change")).clicked()
                {
                    let unit = cx.design.network().units()[advice.unit].id;
                    cx.out.push(Edit::Network(NetworkEdit::SetKind(unit, advice.kind, advice.voters)).into());
                }
                ui.vertical(|ui| ui.label(text));
            });
        });
    }
    trials_ui(ui, MonteCarlo::Network, cx.design.network_trials, |ui| {
        progress_ui(ui, report.status, Work::NetworkEstimate, cx.out);
        report.estimate_sentence().filter(|_| report.status == Status::Done).map(|result| ui.label(result));
    });
}

pub fn clock_wirings_ui(ui: &mut Ui, cx: &mut PageContext) {
    ui.horizontal_wrapped(|ui| {
        ui.label("Open as a network:");
        wirings_ui(ui, cx);
    });
}

/// A button for each wiring, which makes it the design's network.
fn wirings_ui(ui: &mut Ui, cx: &mut PageContext) {
    for wiring in Wiring::ALL {
        if ui.button(format!("Clock {}", wiring.name())).clicked() {
            cx.out.extend([Edit::UseWiring(wiring).into(), Show::Page(&NETWORK).into()]);
        }
    }
}

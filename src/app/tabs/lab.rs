//! The Fault lab around its schematic and charts: the machine, its faults, and the missions.

use super::{Scene, pages, timeline};
use crate::app::help::Topic;
use crate::app::message::{LabMessage, Show, Work};
use crate::app::theme;
use crate::app::widgets::{Sends, drawing_ui, progress_ui, trials_ui};
use crate::chart::Drawing;
use crate::design::Edit;
use crate::design::{LabEdit, MonteCarlo};
use crate::named::Named;
use crate::simulation::{Act, Fault, Part, Rig, Wanted};
use crate::studies::lab::{Bench, CONDITIONS, Finding, Line, SCENARIOS, missions_summary};
use crate::units::format;
use eframe::egui::{ComboBox, Popup, Ui};

fn machine_ui(ui: &mut Ui, scene: &mut Scene) {
    let chosen = scene.design.lab.rig;
    let list = ComboBox::from_id_salt("machine").selected_text(chosen.name()).width(240.0).height(600.0);
    let list = list.show_ui(ui, |ui| {
        for rig in <&Rig>::all() {
            let item = ui.selectable_label(rig == chosen, rig.name()).on_hover_text(rig.about());
            item.sends(scene.out, Edit::Lab(LabEdit::SelectMachine(rig)));
        }
    });
    list.response.accessible_name("Machine").on_hover_text(chosen.about());
}

pub fn bench_header_ui(ui: &mut Ui, scene: &mut Scene) {
    pages::header_ui(ui, scene);
    ui.horizontal_wrapped(|ui| {
        machine_ui(ui, scene);
        ui.menu_button("Scenarios ▾", |ui| {
            for scenario in SCENARIOS {
                ui.button(scenario.name).sends(scene.out, LabMessage::Scenario(scenario));
            }
        });
        ui.button("A random mission")
            .on_hover_text("Draw each part's lifetime, and play what happens up to T")
            .sends(scene.out, LabMessage::Fly(Wanted::AnyMission));
        ui.button("One that fails")
            .on_hover_text("Play the next random mission that ends in a wrong output")
            .sends(scene.out, LabMessage::Fly(Wanted::FailedMission));
        ui.button("How to read it").sends(scene.out, Show::Help(Some(Topic::Lab)));
    });
}

pub fn schematic_ui(ui: &mut Ui, scene: &mut Scene, drawing: &Drawing) {
    drawing_ui(ui, drawing, |response, handle| {
        Popup::menu(response).show(|ui| {
            let Some(part) = Part::parse(&handle.key) else { return };
            ui.weak(&handle.name);
            for fault in Fault::ALL {
                let label = if fault == Fault::Glitch {
                    "Glitch once".into()
                } else {
                    format::capitalised(fault.words())
                };
                ui.button(label).sends(scene.out, Edit::Lab(LabEdit::Act(Act::Fail(part, fault))));
            }
            ui.button("Repair").sends(scene.out, Edit::Lab(LabEdit::Act(Act::Repair(part))));
        });
    });
}

pub fn bench_footer_ui(ui: &mut Ui, scene: &mut Scene) {
    let bench = Bench::new(scene.design);
    // Two lines are kept for it, so that the schematic does not jump.
    ui.scope(|ui| {
        ui.set_min_height(2.6 * theme::TEXT_SIZE);
        ui.label(theme::bold(Bench::sentence_of(&bench)));
    });
    if bench.is_ok() {
        timeline::ui(ui, scene);
    }
    let hint =
        "Click a part to break or repair it. Thick wires carry 1 and thin ones 0; a dashed one is wrong.";
    ui.label(theme::aside(hint));
}

pub fn check_header_ui(ui: &mut Ui, scene: &mut Scene) {
    pages::header_ui(ui, scene);
    ui.horizontal(|ui| machine_ui(ui, scene));
}

pub fn switches_header_ui(ui: &mut Ui, scene: &mut Scene) {
    pages::header_ui(ui, scene);
    ui.horizontal_wrapped(|ui| {
        ui.label("Try them:");
        for condition in CONDITIONS {
            ui.button(condition.name).sends(scene.out, LabMessage::Scenario(condition));
        }
    });
}

pub fn check_footer_ui(ui: &mut Ui, scene: &mut Scene) {
    findings_ui(ui, scene, Line::of_design(scene.design));
}

pub fn switches_footer_ui(ui: &mut Ui, scene: &mut Scene) {
    findings_ui(ui, scene, Line::of_switches());
}

fn findings_ui(ui: &mut Ui, scene: &mut Scene, lines: Vec<Line>) {
    let findings: Vec<_> = lines.into_iter().map(|line| line.finding(scene.design, scene.engine)).collect();
    trials_ui(ui, MonteCarlo::Missions, scene.design.missions, |ui| {
        progress_ui(ui, Finding::status(scene.engine), Work::Missions, scene.out)
    });

    pages::summary_ui(ui, scene, &missions_summary(&findings, scene.design));
}

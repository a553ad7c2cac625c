//! Around the charts of a tab with pages: the row of pages, and what the charts come to.

use super::{NETWORK_PAGE, Scene};
use crate::app::message::Show;
use crate::app::screen::Tab;
use crate::app::widgets::{Column, Table, choice_ui, sample_ui};
use crate::app::{help, theme};
use crate::design::Edit;
use crate::network::clock::Wiring;
use crate::studies::partitioning::{clock_summary, slices_summary};
use crate::studies::{Summary, purging_summary};
use eframe::egui::{Align, Id, Ui};

pub fn header_ui(ui: &mut Ui, scene: &mut Scene) {
    ui.horizontal_wrapped(|ui| {
        let pages = scene.screen.tab.pages().iter().map(|page| page.name).enumerate();
        scene.out.extend(choice_ui(ui, scene.screen.page, pages).map(|page| Show::Page(page).into()));
    });
    ui.separator();
    if scene.screen.tab == Tab::Diversity {
        super::notes::ui(ui, scene);
    }
}

pub fn purging_ui(ui: &mut Ui, scene: &mut Scene) {
    let mut summary = purging_summary(scene.design, scene.engine);
    summary.rows.retain(|_| scene.screen.page == 0);
    summary_ui(ui, scene, &summary);
}

pub fn slices_ui(ui: &mut Ui, scene: &mut Scene) {
    summary_ui(ui, scene, &slices_summary(scene.design));
}

pub fn clock_ui(ui: &mut Ui, scene: &mut Scene) {
    summary_ui(ui, scene, &clock_summary(scene.design));
    ui.horizontal_wrapped(|ui| {
        ui.label("Open as a network:");
        wirings_ui(ui, scene);
    });
}

/// A button for each wiring, which makes it the design's network.
pub fn wirings_ui(ui: &mut Ui, scene: &mut Scene) {
    for wiring in Wiring::ALL {
        if ui.button(format!("Clock {}", wiring.name())).clicked() {
            scene.out.extend([Edit::UseWiring(wiring).into(), Show::Page(NETWORK_PAGE).into()]);
        }
    }
}

pub fn summary_ui(ui: &mut Ui, scene: &mut Scene, summary: &Summary) {
    ui.label(theme::bold(&summary.sentence));
    if !summary.rows.is_empty() {
        table_ui(ui, scene, summary);
    }
    captions_ui(ui, scene);
}

pub fn captions_ui(ui: &mut Ui, scene: &Scene) {
    for chart in scene.screen.tab.pages()[scene.screen.page].charts {
        ui.label(theme::aside(format!("{}: {}", chart.title, chart.about)));
    }
}

pub fn table_ui(ui: &mut Ui, scene: &mut Scene, summary: &Summary) {
    ui.push_id(summary.headings, |ui| rows_ui(ui, scene, summary));
}

fn rows_ui(ui: &mut Ui, scene: &mut Scene, Summary { headings, rows, .. }: &Summary) {
    let column = |(index, heading): (usize, &&str)| Column {
        heading: (*heading).into(),
        texts: rows.iter().map(|(_, texts)| texts[index].clone()).collect(),
        padding: if index == 0 && rows.iter().any(|(scheme, _)| scheme.is_some()) { 30.0 } else { 0.0 },
        align: Align::Min,
    };
    let columns: Vec<_> = headings.iter().enumerate().map(column).collect();
    let table = Table::fit(ui, Id::unique(headings), &columns, scene.screen.is_holding_still);
    ui.spacing_mut().item_spacing.y = 0.0;
    table.row_ui(ui, "", table.heading_lines, None, |ui, column| {
        drop(ui.weak(table.heading(headings[column])))
    });
    for (index, (scheme, texts)) in rows.iter().enumerate() {
        let response = table.row_ui(ui, &index.to_string(), 1.0, None, |ui, column| {
            match scheme.filter(|_| column == 0) {
                Some((id, pen)) => {
                    sample_ui(ui, pen.into());
                    ui.label(&texts[0]).on_hover_ui(|ui| help::subject_ui(ui, id));
                }
                None => drop(ui.label(&texts[column])),
            }
        });
        scene.screen.in_table.extend(scheme.map(|(id, _)| id));
        if response.contains_pointer() {
            scene.screen.pointed = scheme.map(|(id, _)| id);
        }
    }
}

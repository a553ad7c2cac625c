//! The Self-purging tab around its charts: its pages, and what the charts come to.

use super::Scene;
use crate::app::message::Show;
use crate::app::widgets::{Column, Table, choice_ui, sample_ui};
use crate::app::{help, theme};
use crate::studies::{ModelRow, PURGING_PAGES, purging_summary};
use eframe::egui::{Align, Id, RichText, Ui};

pub fn pages_ui(ui: &mut Ui, scene: &mut Scene) {
    ui.horizontal_wrapped(|ui| {
        let pages = PURGING_PAGES.iter().map(|page| page.name).enumerate();
        scene.out.extend(choice_ui(ui, scene.screen.page, pages).map(|page| Show::Page(page).into()));
    });
    ui.separator();
}

pub fn footer_ui(ui: &mut Ui, scene: &mut Scene) {
    let (sentence, rows) = purging_summary(scene.design, scene.engine);
    ui.label(theme::bold(sentence));
    if scene.screen.page == 0 {
        models_ui(ui, scene, &rows);
    }
    for chart in PURGING_PAGES[scene.screen.page].charts {
        ui.label(RichText::new(format!("{}. {}", chart.title, chart.about)).small().weak());
    }
}

fn models_ui(ui: &mut Ui, scene: &mut Scene, rows: &[ModelRow]) {
    let column = |heading: &str, padding, text: fn(&ModelRow) -> String| Column {
        heading: heading.into(),
        texts: rows.iter().map(text).collect(),
        padding,
        align: Align::Min,
    };
    let columns = [
        column("Model", 30.0, |row| row.scheme.name.into()),
        column("1 − R(T)", 0.0, |row| row.unreliability.clone()),
        column("Against the exact value", 0.0, |row| row.judgement.clone()),
    ];
    let table = Table::fit(ui, Id::unique("models"), &columns, scene.screen.is_holding_still);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        table.row_ui(ui, "", table.heading_lines, None, |ui, column| {
            drop(ui.weak(table.heading(&columns[column].heading)))
        });
        for (index, ModelRow { scheme, .. }) in rows.iter().enumerate() {
            let response = table.row_ui(ui, scheme.id, 1.0, None, |ui, column| {
                if column == 0 {
                    sample_ui(ui, scheme.pen.into());
                }
                ui.label(&columns[column].texts[index]).on_hover_ui(|ui| help::scheme_ui(ui, scheme));
            });
            if response.contains_pointer() {
                scene.screen.pointed = Some(scheme.id);
            }
        }
    });
}

//! A page's summary: its sentence, and its table.

use super::PageContext;
use crate::app::message::{Message, Outbox};
use crate::app::widgets::{Column, Table, icon_button, sample_ui};
use crate::app::{help, theme};
use crate::export::markup::NOTATIONS;
use crate::pages::{Summarise, Summary, marked};
use eframe::egui::{Align, Id, Popup, Rect, Ui, UiBuilder, pos2, vec2};

const MENU_WIDTH: f32 = 22.0;

pub fn of(summarise: Summarise, cx: &mut PageContext) -> Summary {
    let (summary, is_estimate) = cx.engine.noting_estimates(|engine| summarise(cx.design, engine));
    Summary { sentence: marked(summary.sentence, is_estimate), ..summary }
}

pub fn ui(ui: &mut Ui, cx: &mut PageContext, summary: &Summary) {
    ui.label(theme::bold(&summary.sentence));
    if !summary.rows.is_empty() {
        table_ui(ui, cx, summary);
    }
}

pub fn table_ui(ui: &mut Ui, cx: &mut PageContext, summary: &Summary) {
    ui.push_id(summary.headings, |ui| rows_ui(ui, cx, summary));
}

/// The entries of a menu that copy a table, whose first row is its headings.
pub fn copy_items_ui(ui: &mut Ui, mut rows: impl FnMut() -> Vec<Vec<String>>, out: &mut Outbox) {
    for (name, write) in NOTATIONS {
        if ui.button(format!("Copy as {name}")).clicked() {
            out.push(Message::TextReady(write(&rows())));
        }
    }
}

fn rows_ui(ui: &mut Ui, cx: &mut PageContext, summary @ Summary { headings, rows, .. }: &Summary) {
    let column = |(index, heading): (usize, &&str)| Column {
        heading: (*heading).into(),
        texts: rows.iter().map(|(_, texts)| texts[index].clone()).collect(),
        padding: if index == 0 && rows.iter().any(|(scheme, _)| scheme.is_some()) { 30.0 } else { 0.0 },
        align: Align::Min,
    };
    let mut columns: Vec<_> = headings.iter().enumerate().map(column).collect();
    columns.last_mut().into_iter().for_each(|last| last.padding += MENU_WIDTH);
    let table = Table::fit(ui, Id::unique(headings), &columns, cx.screen.is_layout_frozen);
    ui.spacing_mut().item_spacing.y = 0.0;
    let heading = table.row_ui(ui, "", table.heading_lines, None, |ui, column| {
        drop(ui.weak(table.heading(headings[column])))
    });
    let corner = pos2(heading.rect.right() - MENU_WIDTH, heading.rect.top());
    let button_ui = &mut ui.new_child(
        UiBuilder::new().max_rect(Rect::from_min_size(corner, vec2(MENU_WIDTH, heading.rect.height()))),
    );
    Popup::menu(&icon_button(button_ui, "☰", &format!("Copy the table: {}", headings[0])))
        .show(|ui| copy_items_ui(ui, || summary.texts(), cx.out));
    for (index, (scheme, texts)) in rows.iter().enumerate() {
        let response = table.row_ui(ui, &index.to_string(), 1.0, None, |ui, column| {
            match scheme.filter(|_| column == 0) {
                Some((id, pen)) => {
                    sample_ui(ui, pen.into());
                    ui.label(&texts[0]).on_hover_ui(|ui| help::subject_ui(ui, id.key));
                }
                None => drop(ui.label(&texts[column])),
            }
        });
        cx.screen.in_table.extend(scheme.map(|(id, _)| id));
        if response.contains_pointer() {
            cx.screen.pointed = scheme.map(|(id, _)| id);
        }
    }
}

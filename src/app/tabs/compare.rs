//! The Compare tab under its plots: the verdict and the table.

use super::{PageContext, pins};
use crate::app::message::{Message, Show};
use crate::app::topic::Topic;
use crate::app::widgets::{Column, Sends, Table, choice_ui, icon_button, sample_ui, text_width};
use crate::app::{help, theme};
use crate::chart::Pen;
use crate::design::Edit;
use crate::model::measures::Group;
use crate::model::schemes::Scheme;
use crate::pages::compare::{Cell, Comparison, TableRow, notes, verdict, warnings};
use crate::pages::marked;
use crate::text::units::Form;
use eframe::egui::{
    Align, CursorIcon, Id, Label, Layout, RichText, Role, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo,
};

/// For the tick and the sample before a scheme's name.
const NAME_PADDING: f32 = 46.0;
/// For the change since the pin, after a figure.
const CHANGE_WIDTH: f32 = 40.0;
/// The columns after the name.
const VOTING: usize = 1;
const FIRST_MEASURE: usize = 2;

pub fn ui(ui: &mut Ui, cx: &mut PageContext) {
    if cx.screen.enlarged.is_some() {
        return;
    }
    ui.horizontal_top(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.button("Copy")
                .on_hover_text("Copy the table, to paste into a spreadsheet")
                .sends(cx.out, Message::CopyTable);
            ui.button("Pin")
                .on_hover_text("Keep a faint copy of these curves, and compare as you drag")
                .sends(cx.out, Edit::PinCurves);
            ui.add_space(8.0);
            let groups = [(Group::CrossOvers, "Cross-overs"), (Group::Main, "Measures")];
            cx.out.extend(
                choice_ui(ui, cx.screen.table.columns, groups).map(|group| Show::Columns(group).into()),
            );
            ui.vertical(|ui| {
                ui.add_space(2.0);
                let (verdict, is_estimate) = cx.engine.noting_estimates(|engine| verdict(cx.design, engine));
                ui.label(theme::bold(marked(verdict, is_estimate)));
            });
        });
    });
    pins::ui(ui, cx);
    table_ui(ui, cx);
    for warning in warnings(cx.design, cx.engine) {
        ui.label(theme::warning(ui, warning));
    }
    notes(cx.design).into_iter().for_each(|note| drop(ui.label(theme::aside(note))));
}

fn table_ui(ui: &mut Ui, cx: &mut PageContext) {
    let comparison = cx.screen.table.of(cx.design, cx.engine);
    let rows = listed(&comparison, cx);
    cx.screen.in_table.extend(rows.iter().map(|(scheme, _)| scheme.id));
    let names = rows.iter().map(|(scheme, _)| scheme.name.into()).collect();
    let votings = comparison.rows.iter().map(TableRow::voting).collect();
    let mut columns = vec![
        Column { heading: "Scheme".into(), texts: names, padding: NAME_PADDING, align: Align::Min },
        Column { heading: TableRow::VOTING.into(), texts: votings, padding: 0.0, align: Align::Max },
    ];
    columns.extend((0..comparison.columns.len()).map(|column| {
        let texts = comparison.rows.iter().map(|row| comparison.text(column, &row.cells[column])).collect();
        let arrow =
            match cx.screen.table.sorted_by.filter(|(measure, _)| *measure == comparison.columns[column]) {
                Some((_, true)) => "▾",
                Some((_, false)) => "▴",
                None => "",
            };
        Column {
            heading: format!("{arrow}{}", comparison.heading(column)),
            texts,
            padding: 0.0,
            align: Align::Max,
        }
    }));
    // A narrow table shows the changes of its first columns; pointing at a figure gives the rest.
    let spare =
        if cx.design.pins.is_empty() { 0.0 } else { Table::spare_width(ui, &columns).max(CHANGE_WIDTH) };
    let changing = columns[FIRST_MEASURE..]
        .iter_mut()
        .zip(&comparison.columns)
        .filter(|(_, measure)| measure.form != Form::Chance);
    changing.take((spare / CHANGE_WIDTH) as usize).for_each(|(column, _)| column.padding = CHANGE_WIDTH);
    let table = Table::fit(ui, Id::unique("comparison"), &columns, cx.screen.is_layout_frozen);

    ScrollArea::horizontal().id_salt("columns").show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        table.row_ui(ui, "", table.heading_lines, None, |ui, column| {
            let measure = column.checked_sub(FIRST_MEASURE).map(|column| comparison.columns[column]);
            let text = table.heading(&columns[column].heading);
            if measure.is_some() {
                let spare = ui.available_width() - text_width(ui, &text, table.text_size) - 5.0;
                ui.add_space(spare.floor().clamp(0.0, table.padding(column)));
            }
            let text = RichText::new(text).weak();
            if column == VOTING {
                return drop(
                    ui.label(text).on_hover_text("How many modules the scheme needs, of how many it has"),
                );
            }
            let heading =
                ui.add(Label::new(text).sense(Sense::click())).on_hover_cursor(CursorIcon::PointingHand);
            let name = format!("Sort by {}", measure.map_or("family", |measure| measure.heading));
            heading.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
            let heading = heading.on_hover_ui(|ui| match measure {
                Some(measure) => help::measure_ui(ui, measure),
                None => drop(ui.label("Sort by family")),
            });
            heading.sends(cx.out, Show::SortBy(measure));
        });
        let height = 0.3 * ui.ctx().content_rect().height();
        ScrollArea::vertical().id_salt("rows").min_scrolled_height(height).max_height(height).show(
            ui,
            |ui| {
                for (scheme, row) in rows {
                    let runs_on = row.map_or(Some(VOTING), |row| row.not_applicable.map(|_| FIRST_MEASURE));
                    let response =
                        table.row_ui(ui, scheme.id, 1.0, runs_on, |ui, column| match (column, row) {
                            (0, _) => name_ui(ui, cx, scheme, row.is_some()),
                            (VOTING, Some(row)) => drop(ui.label(row.voting())),
                            (_, Some(TableRow { not_applicable: Some(not_applicable), .. })) => {
                                drop(ui.weak(format!("Not applicable: {not_applicable}.")))
                            }
                            (_, Some(row)) => cell_ui(
                                ui,
                                &comparison,
                                column - FIRST_MEASURE,
                                &row.cells[column - FIRST_MEASURE],
                                table.padding(column),
                            ),
                            (_, None) => {
                                icon_button(ui, "✕", &format!("Remove {} from the table", scheme.name))
                                    .sends(cx.out, Edit::RemoveScheme(scheme))
                            }
                        });
                    if response.contains_pointer() {
                        cx.screen.pointed = Some(scheme.id);
                    }
                }
            },
        );
    });
}

/// The rows to draw. An unticked scheme keeps its place, unless the table is sorted.
fn listed<'a>(comparison: &'a Comparison, cx: &PageContext) -> Vec<(&'static Scheme, Option<&'a TableRow>)> {
    let shown = comparison.rows.iter().map(|row| (row.scheme, Some(row)));
    let mut rows: Vec<_> = shown.chain(cx.design.unticked.iter().map(|&scheme| (scheme, None))).collect();
    if cx.screen.table.sorted_by.is_none() {
        rows.sort_by_key(|(scheme, _)| scheme.rank());
    }
    rows
}

fn name_ui(ui: &mut Ui, cx: &mut PageContext, scheme: &'static Scheme, mut is_shown: bool) {
    let tick = ui.checkbox(&mut is_shown, "").accessible_name(format!("Show {}", scheme.name));
    if tick.gained_focus() {
        tick.scroll_to_me(None);
    }
    if tick.has_focus() {
        cx.screen.pointed = Some(scheme.id);
    }
    tick.sends(cx.out, Edit::ShowScheme(scheme, is_shown));
    sample_ui(ui, Pen::of(scheme).into());
    let name = if is_shown { RichText::new(scheme.name) } else { RichText::new(scheme.name).weak() };
    let name = ui.add(Label::new(name).sense(Sense::CLICK)).on_hover_ui(|ui| help::scheme_ui(ui, scheme));
    name.sends(cx.out, Show::Help(Some(Topic::Scheme(scheme))));
}

/// Its widgets are laid out from right to left.
fn cell_ui(ui: &mut Ui, comparison: &Comparison, column: usize, cell: &Cell, change_width: f32) {
    if change_width > 0.0 {
        let change = RichText::new(comparison.change(column, cell).unwrap_or_default())
            .size(10.0)
            .color(theme::palette(ui).accent);
        let room = ui.max_rect().with_min_x(ui.max_rect().right() - change_width + 4.0);
        ui.new_child(UiBuilder::new().max_rect(room).layout(Layout::left_to_right(Align::Center)))
            .label(change);
        ui.add_space(change_width);
    }
    let text = RichText::new(comparison.text(column, cell));
    let label = ui.label(if cell.is_stale || cell.reading().is_none() { text.weak() } else { text });
    label.on_hover_ui(|ui| {
        match cell.outcome {
            Some(Ok(_)) if cell.is_estimate => {
                ui.label("This is an estimate. The exact value is being computed.")
            }
            Some(Ok(reading)) => ui.label(comparison.in_full(column, reading)),
            Some(Err(reason)) => ui.label(format!("No value: {reason}.")),
            None => ui.label("There is no value yet."),
        };
        cell.pinned.map(|pinned| ui.label(format!("Pinned: {}", comparison.in_full(column, pinned))));
    });
}

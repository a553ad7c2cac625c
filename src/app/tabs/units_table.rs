//! The table in which a network is edited. Only the rows in view are laid out.

use crate::app::message::Outbox;
use crate::app::theme;
use crate::app::widgets::{Sends, TextBox, icon_button};
use crate::design::{Design, Edit, Field};
use crate::model::network::{NetworkEdit, UnitColumn, UnitKind, Voters};
use crate::text::names::Named;
use crate::text::units::format;
use eframe::egui::{Align, Button, Label, Layout, RichText, ScrollArea, Ui, vec2};

const ROW_HEIGHT: f32 = 20.0;
const GAP: f32 = 3.0;
const HEADINGS: [(&str, f32); 5] =
    [("Name", 88.0), ("Kind", 63.0), ("Module's rate", 84.0), ("Inputs", 104.0), ("Risk", 42.0)];

pub fn ui(ui: &mut Ui, design: &Design, importance: Option<&[f64]>, scrolls_to_end: bool, out: &mut Outbox) {
    let (area, count) = (ui.max_rect(), design.network().units().len());
    ui.spacing_mut().item_spacing = vec2(GAP, 1.0);
    ui.horizontal(|ui| {
        for (heading, width) in HEADINGS {
            let label = cell_ui(ui, width, |ui| ui.label(RichText::new(heading).size(12.0).weak()));
            if heading == "Risk" {
                label.on_hover_text("The share of the risk, −ln R, that would go if this unit never failed");
            }
        }
    });
    let mut refusals = Vec::new();
    let mut rows = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
    if scrolls_to_end {
        rows = rows.vertical_scroll_offset(count as f32 * (ROW_HEIGHT + 1.0));
    }
    rows.show_rows(ui, ROW_HEIGHT, count, |ui, in_view| {
        for index in in_view {
            let mut row = UnitRow { design, index, refusals: &mut refusals, out };
            ui.push_id(design.network().units()[index].id, |ui| {
                ui.horizontal(|ui| row.ui(ui, importance.map(|shares| shares[index])))
            });
        }
    });
    if let Some(refusal) = refusals.pop() {
        let strip = area.with_min_y(area.bottom() - 32.0);
        ui.painter().rect_filled(strip, 4.0, theme::palette(ui).side);
        ui.place(strip.shrink(2.0), Label::new(refusal).wrap());
    }
}

fn cell_ui<T>(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let cell =
        ui.allocate_ui_with_layout(vec2(width, ROW_HEIGHT), Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(vec2(width, ROW_HEIGHT));
            contents(ui)
        });
    cell.inner
}

struct UnitRow<'a> {
    design: &'a Design,
    index: usize,
    refusals: &'a mut Vec<RichText>,
    out: &'a mut Outbox,
}

impl UnitRow<'_> {
    fn ui(&mut self, ui: &mut Ui, importance: Option<f64>) {
        let network = self.design.network();
        let (unit, rate_unit) = (&network.units()[self.index], self.design.units.rate.proportional());

        self.box_ui(ui, 0, Field::Unit(unit.id, UnitColumn::Name), &unit.name);
        cell_ui(ui, HEADINGS[1].1, |ui| {
            (ui.spacing_mut().button_padding.x, ui.spacing_mut().item_spacing.x) = (4.0, 1.0);
            for kind in UnitKind::all() {
                let button =
                    ui.add(Button::selectable(kind == unit.kind, kind.key()).min_size(vec2(20.0, 0.0)));
                let button = button.accessible_name(format!("Make {} kind {}", unit.name, kind.key()));
                button
                    .on_hover_text(kind.meaning())
                    .sends(self.out, Edit::Network(NetworkEdit::SetKind(unit.id, kind, Voters::None)));
            }
        });
        self.box_ui(
            ui,
            2,
            Field::Unit(unit.id, UnitColumn::Rate),
            &rate_unit.show(unit.rate, |rate| format::short(rate, 4)),
        );
        self.box_ui(ui, 3, Field::Unit(unit.id, UnitColumn::Inputs), &network.input_names(unit));
        let share = importance.map_or("–".into(), |share| format!("{:.1} %", 100.0 * share));
        cell_ui(ui, HEADINGS[4].1, |ui| ui.add(Label::new(RichText::new(share).small()).extend()));
        if network.units().len() > 1 {
            icon_button(ui, "✕", &format!("Remove {}", unit.name))
                .sends(self.out, Edit::Network(NetworkEdit::Remove(unit.id)));
        }
    }

    fn box_ui(&mut self, ui: &mut Ui, column: usize, field: Field, shown: &str) {
        let (heading, width) = HEADINGS[column];
        let name = format!("{heading} of unit {}", self.index + 1);
        let text_box = TextBox { field, name: &name, shown, widths: [width; 2], align: Align::Min };
        let response = cell_ui(ui, width, |ui| text_box.show(ui));
        if !shown.is_empty() {
            response.on_hover_text(crate::text::names::excerpt(shown));
        }
        self.refusals.extend(text_box.refusal(ui));
    }
}

//! The body of a page that edits a system or a network: its table, and its diagram below.

use crate::app::widgets::EditTable;
use crate::chart::Drawing;
use eframe::egui::{Sense, Ui, UiBuilder};

pub const MOST_SCALE: f32 = 1.2;
const MARGIN: f32 = 16.0;
/// The share of the height that a long table keeps beside a tall diagram.
const LEAST_SHARE: f32 = 0.42;

/// The room for a table of `rows`, and for `drawing`. They take only the height that they need.
pub fn split(ui: &mut Ui, rows: usize, drawing: &Drawing) -> [Ui; 2] {
    let (area, [width, height]) = (ui.max_rect(), drawing.size);
    let drawing_height = MARGIN + height * (area.width() / width).clamp(0.9, MOST_SCALE);
    let for_table = (area.height() - drawing_height).max(LEAST_SHARE * area.height());
    let (table, rest) = area.split_top_bottom_at_y(area.top() + EditTable::height(rows).min(for_table));
    let picture = rest.with_max_y(rest.bottom().min(rest.top() + drawing_height));
    ui.allocate_rect(table.union(picture), Sense::hover());
    [("table", table), ("diagram", picture)]
        .map(|(name, rect)| ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect)))
}

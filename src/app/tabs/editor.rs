//! The body of a page that edits a system or a network: its table, its diagram, and charts if there is room.

use super::{PageContext, plots};
use crate::app::widgets::{EditTable, drawing_ui};
use crate::chart::{Drawing, Handle};
use crate::pages::ChartId;
use eframe::egui::{Response, Ui, UiBuilder};

const MOST_SCALE: f32 = 1.2;
const MARGIN: f32 = 16.0;
/// The share of the height that a long table and a tall diagram each keep.
const LEAST_SHARE: f32 = 0.42;
const LEAST_CHART_HEIGHT: f32 = 200.0;

pub struct Editor<'a> {
    pub rows: usize,
    pub drawing: &'a Drawing,
    pub charts: &'a [ChartId],
}

impl Editor<'_> {
    pub fn show(
        &self,
        ui: &mut Ui,
        cx: &mut PageContext,
        table_ui: impl FnOnce(&mut Ui, &mut PageContext),
        mut handle_ui: impl FnMut(&mut PageContext, &Response, &Handle),
    ) {
        let (area, [width, height]) = (ui.max_rect(), self.drawing.size);
        let drawing_height = MARGIN + height * (area.width() / width).clamp(0.9, MOST_SCALE);
        let for_table = (area.height() - drawing_height).max(LEAST_SHARE * area.height());
        let (table, rest) =
            area.split_top_bottom_at_y(area.top() + EditTable::height(self.rows).min(for_table));
        let (picture, rest) = rest.split_top_bottom_at_y(rest.bottom().min(rest.top() + drawing_height));
        let mut part = |name, rect| ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
        table_ui(&mut part("table", table), cx);
        drawing_ui(&mut part("diagram", picture), self.drawing, MOST_SCALE, |response, handle| {
            handle_ui(cx, response, handle)
        });
        if rest.height() >= LEAST_CHART_HEIGHT {
            plots::grid_ui(
                &mut part("charts", rest),
                cx,
                self.charts,
                self.charts.len(),
                rest.height(),
                true,
            );
        }
    }
}

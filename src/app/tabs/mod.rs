//! The tabs. Each is a header, a grid of charts, and a footer that says what they come to.

mod choose;
mod compare;
mod diagram;
mod diversity;
mod lab;
mod network;
mod notes;
mod pages;
mod pins;
mod plot_menus;
mod plots;
mod timeline;
mod units_table;

use super::message::Outbox;
use super::screen::{Screen, Tab};
use crate::design::Design;
use crate::engine::Engine;
use eframe::egui::{Id, ScrollArea, Ui};

/// Below this height for each row of charts, the page scrolls rather than squeeze them.
const LEAST_CHART_HEIGHT: f32 = 135.0;

const NETWORK_PAGE: usize = 1;

/// What a tab draws from, and where its messages go.
pub struct Scene<'a> {
    pub design: &'a Design,
    pub screen: &'a mut Screen,
    pub engine: &'a mut Engine,
    pub out: &'a mut Outbox,
}

pub fn ui(ui: &mut Ui, scene: &mut Scene) {
    match (scene.screen.tab, scene.screen.page) {
        (Tab::Compare, _) => page_ui(ui, scene, notes::ui, compare::footer_ui),
        (Tab::Choose, _) => page_ui(ui, scene, choose::header_ui, choose::footer_ui),
        (Tab::SelfPurging, _) => page_ui(ui, scene, pages::header_ui, pages::purging_ui),
        (Tab::Diversity, 0) => {
            page_ui(ui, scene, diversity::circuits_header_ui, diversity::circuits_footer_ui)
        }
        (Tab::Diversity, 1) => page_ui(ui, scene, diversity::duplex_header_ui, diversity::security_ui),
        (Tab::Diversity, _) => page_ui(ui, scene, diversity::duplex_header_ui, diversity::repair_ui),
        (Tab::FaultLab, 0) => page_ui(ui, scene, lab::bench_header_ui, lab::bench_footer_ui),
        (Tab::FaultLab, 1) => page_ui(ui, scene, lab::check_header_ui, lab::check_footer_ui),
        (Tab::FaultLab, _) => page_ui(ui, scene, lab::switches_header_ui, lab::switches_footer_ui),
        (Tab::Partitioning, 0) => page_ui(ui, scene, pages::header_ui, pages::slices_ui),
        (Tab::Partitioning, NETWORK_PAGE) => page_ui(ui, scene, network::header_ui, network::footer_ui),
        (Tab::Partitioning, _) => page_ui(ui, scene, pages::header_ui, pages::clock_ui),
    }
}

type Part = fn(&mut Ui, &mut Scene);

/// The charts get the height that the header and the footer leave.
fn page_ui(ui: &mut Ui, scene: &mut Scene, header_ui: Part, footer_ui: Part) {
    let page_height = ui.available_height();
    let (id, was_pointed) =
        (Id::unique(("footer height", scene.screen.tab as u8, scene.screen.page)), scene.screen.pointed);
    let footer_height = ui.data(|data| data.get_temp(id)).unwrap_or(0.0_f32);
    ScrollArea::vertical().id_salt(id).auto_shrink(false).show(ui, |ui| {
        let top = ui.cursor().top();
        header_ui(ui, scene);
        if let Some(cause) = &scene.screen.failure {
            ui.label(super::theme::warning(
                ui,
                format!("A computation has failed, which is a fault of this program: {cause}"),
            ));
        }
        let charts = scene.screen.enlarged.map_or_else(|| scene.screen.page_charts(), |chart| vec![chart]);
        let columns = match ui.available_width() {
            ..600.0 => 1,
            720.0.. if charts.len() == 3 => 3,
            _ => charts.len().min(2),
        };
        let room =
            page_height - (ui.cursor().top() - top) - footer_height - 2.0 * ui.spacing().item_spacing.y;
        let rows = charts.len().div_ceil(columns) as f32;
        let bars = charts
            .iter()
            .filter_map(|id| scene.screen.drawn.get(id))
            .map(|chart| chart.y.categories.len())
            .max();
        let least = LEAST_CHART_HEIGHT.max(80.0 + 13.0 * bars.unwrap_or(0) as f32);
        let height = if room < rows * least { rows * least.max(1.5 * LEAST_CHART_HEIGHT) } else { room };
        plots::grid_ui(ui, scene, &charts, columns, height, height == room);

        scene.screen.pointed = None;
        scene.screen.in_table.clear();
        let measured = ui.scope(|ui| footer_ui(ui, scene)).response.rect.height();
        if (measured - footer_height).abs() > 0.5 && !scene.screen.is_holding_still {
            ui.data_mut(|data| data.insert_temp(id, measured));
            ui.ctx().request_repaint();
        }
    });
    if scene.screen.pointed != was_pointed {
        ui.ctx().request_repaint();
    }
}

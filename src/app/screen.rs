//! What is in view. None of it is saved with the design.

use super::help::Topic;
use super::playback::Playback;
use crate::chart::{Chart, View};
use crate::design::{Design, Pin};
use crate::engine::Engine;
use crate::id::Id;
use crate::measures::{Group, Measure};
use crate::studies::choose::CHOOSE_PAGES;
use crate::studies::diversity::DIVERSITY_PAGES;
use crate::studies::lab::LAB_PAGES;
use crate::studies::partitioning::PARTITIONING_PAGES;
use crate::studies::{ChartId, Comparison, PURGING_PAGES, Page, Zoomed, columns};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tab {
    #[default]
    Compare,
    Choose,
    SelfPurging,
    Partitioning,
    Diversity,
    FaultLab,
}

impl Tab {
    pub const ALL: [(Self, &str); 6] = [
        (Self::Compare, "Compare"),
        (Self::Choose, "Choose"),
        (Self::SelfPurging, "Self-purging"),
        (Self::Partitioning, "Partitioning"),
        (Self::Diversity, "Diversity"),
        (Self::FaultLab, "Fault lab"),
    ];

    pub fn pages(self) -> &'static [Page] {
        match self {
            Self::Compare => &[],
            Self::Choose => &CHOOSE_PAGES,
            Self::SelfPurging => &PURGING_PAGES,
            Self::Partitioning => &PARTITIONING_PAGES,
            Self::Diversity => &DIVERSITY_PAGES,
            Self::FaultLab => &LAB_PAGES,
        }
    }
}

#[derive(Default)]
pub struct Screen {
    pub tab: Tab,
    /// The page within the tab.
    pub page: usize,
    pub enlarged: Option<ChartId>,
    /// The zooms of the charts that are not the design's own plots.
    pub zooms: HashMap<Zoomed, View>,
    /// While a slider is dragged, axes and columns stay where they were.
    pub is_holding_still: bool,
    /// The charts as they were last drawn.
    pub drawn: HashMap<ChartId, Chart>,
    /// The scheme whose row is pointed at.
    pub pointed: Option<&'static str>,
    /// The subjects whose curves the table under the charts explains.
    pub in_table: Vec<&'static str>,
    pub table: TableView,
    pub playback: Playback,
    pub hides_notes: bool,
    /// Why a job of the last frame has no answer, if one has panicked.
    pub failure: Option<String>,
    pub help: Option<Topic>,
    /// A passing word that something worked, and the time at which it goes.
    pub notice: Option<(String, f64)>,
}

impl Screen {
    /// Turns to the page that has the chart called `key`; to Compare if there is none.
    pub fn turn_to(&mut self, key: Option<&str>) {
        let has_it = |page: &Page| page.charts.iter().any(|chart| Some(chart.key) == key);
        let found =
            Tab::ALL.into_iter().find_map(|(tab, _)| Some((tab, tab.pages().iter().position(has_it)?)));
        ((self.tab, self.page), self.enlarged) = (found.unwrap_or_default(), None);
    }

    /// The charts of the open page.
    pub fn page_charts(&self) -> Vec<ChartId> {
        match self.tab {
            Tab::Compare => ChartId::COMPARE.into(),
            tab => tab.pages()[self.page].charts.iter().map(ChartId::Named).collect(),
        }
    }

    /// The user's zoom of a chart.
    pub fn zoom(&self, id: ChartId, design: &Design) -> View {
        match id {
            ChartId::Compare(index) => design.plots[index].view,
            ChartId::Named(_) => self.zooms.get(&id.with_axes(design)).copied().unwrap_or_default(),
        }
    }

    pub fn chart(&self, id: ChartId, design: &Design, engine: &mut Engine) -> Chart {
        let held = self.drawn.get(&id).filter(|_| self.is_holding_still);
        id.chart(design, Some(held.map_or_else(|| self.zoom(id, design), Chart::view)), engine)
    }
}

/// How the comparison table is arranged.
#[derive(Clone, Copy, Default)]
pub struct TableView {
    pub columns: Group,
    /// The column, and whether its largest value comes first.
    pub sorted_by: Option<(&'static Measure, bool)>,
    /// With none, the table is compared with the newest pin.
    pub compared_pin: Option<Id>,
}

impl TableView {
    /// Sorts by a column, or the other way if it is sorted by that already.
    pub fn sort_by(&mut self, measure: Option<&'static Measure>) {
        self.sorted_by = measure.map(|measure| (measure, self.sorted_by != Some((measure, true))));
    }

    pub fn compared_pin<'a>(&self, design: &'a Design) -> Option<&'a Pin> {
        design.pins.iter().find(|pin| Some(pin.id) == self.compared_pin).or(design.pins.last())
    }

    /// The table as it is shown: in the catalogue's order unless it is sorted.
    pub fn of(&self, design: &Design, engine: &mut Engine) -> Comparison {
        let pin = self.compared_pin(design);
        let mut table = Comparison::new(design, columns(self.columns, &design.schemes), pin, engine);
        table.rows.sort_by_key(|row| row.scheme.rank());
        if let Some((measure, is_descending)) = self.sorted_by
            && let Some(column) = table.columns.iter().position(|&column| column == measure)
        {
            table.sort(column, is_descending);
        }
        table
    }
}

//! The boxes for a Monte Carlo estimate's number of runs and its seed.

use super::TextBox;
use crate::parameters::parse_count;
use crate::probability::Trials;
use crate::units::format;
use eframe::egui::{Align, Id, Ui};
use std::ops::RangeInclusive;

/// `runs` is what the runs are called, and `status_ui` ends the row. Returns what was typed.
pub fn trials_ui(ui: &mut Ui, runs: &str, trials: Trials, status_ui: impl FnOnce(&mut Ui)) -> Option<Trials> {
    let mut refusals = Vec::new();
    let mut count_ui = |ui: &mut Ui, name, count: u64, allowed: RangeInclusive<u64>| {
        ui.label(name);
        let (id, shown) = (Id::unique((runs, name)), format::count(count));
        let text_box = TextBox { id, name, shown: &shown, widths: [34.0, 180.0], align: Align::Center };
        let typed = text_box.show(ui, |text| parse_count(text, allowed)).1;
        refusals.extend(text_box.refusal(ui));
        typed.unwrap_or(count)
    };
    let row = ui.horizontal_wrapped(|ui| {
        let runs = count_ui(ui, runs, trials.runs, Trials::RUNS);
        let seed = count_ui(ui, "Seed", trials.seed, 0..=u64::MAX);
        status_ui(ui);
        Trials { runs, seed }
    });
    refusals.into_iter().for_each(|refusal| drop(ui.label(refusal)));
    Some(row.inner).filter(|typed| *typed != trials)
}

//! The one function that changes the app's state.

use super::App;
use super::dialogs::{Dialog, ExportDialog};
use super::message::{Edit, Message, Show, Work};
use crate::design::{Design, TooManyPins, TooManySteps};
use crate::engine::Engine;
use crate::export::{self, Figure, tables};
use crate::named::Named;
use crate::parameters::{Parameter, Parameters, Value};
use crate::studies::ChartId;
use crate::studies::diversity::MetricReport;
use crate::studies::lab::Finding;
use crate::studies::partitioning::NetworkReport;
use eframe::egui::ColorImage;

const NOTICE_SECONDS: f64 = 4.0;

impl App {
    pub(super) fn update(&mut self, message: Message) {
        match message {
            Message::Edit(edit) => {
                match edit {
                    Edit::TakeUp(taken) => self.notify(format!("The design is now {}", taken.title())),
                    Edit::Lab(_) | Edit::Act(_) => self.screen.playback.next_step_at = None,
                    _ => {}
                }
                self.screen.is_holding_still |=
                    matches!(edit, Edit::Set(..)) && self.ctx.dragged_id().is_some();
                if let Err(error) = apply(edit, self.document.history.edit()) {
                    self.report(error);
                }
            }
            Message::Undo => {
                self.screen.playback.next_step_at = None;
                self.document.history.undo()
            }
            Message::Redo => self.document.history.redo(),
            Message::File(message) => self.handle_file(message),
            Message::Lab(message) => self.handle_lab(message),
            Message::Show(show) => self.show(show),
            Message::Zoom(ChartId::Compare(index), view) => {
                self.document.history.edit().plots[index].view = view
            }
            Message::Zoom(id, view) => drop(self.screen.zooms.insert(id.with_axes(self.design()), view)),
            Message::Ask(dialog) => self.dialogs.push(*dialog),
            Message::EditDetails => {
                let Design { name, notes, .. } = self.design().clone();
                self.dialogs.push(Dialog::Details { name, notes });
            }
            Message::Export(chart) => {
                let chart = chart.or(self.screen.enlarged).unwrap_or(self.screen.page_charts()[0]);
                self.dialogs.push(Dialog::Export(ExportDialog::new(chart)));
            }
            Message::CloseDialog => drop(self.dialogs.pop()),
            Message::CopyPicture(charts) => {
                let (figure, options) = (self.figure(&charts), self.preferences.export_options);
                self.in_background(move || match export::picture(&figure().svg(options), options.dpi) {
                    Ok(picture) => Message::PictureReady(picture),
                    Err(error) => Message::Error(error.to_string()),
                });
            }
            Message::PictureReady(picture) => {
                self.ctx.copy_image(ColorImage::from_rgba_premultiplied(picture.size, &picture.rgba));
                self.notify("Copied the picture".into());
            }
            Message::CopyTable => {
                let (design, view) = (self.design().clone(), self.screen.table);
                self.in_background(move || {
                    Message::TextReady(tables::comparison_for_pasting(
                        &view.of(&design, &mut Engine::blocking()),
                    ))
                });
            }
            Message::TextReady(text) => {
                self.ctx.copy_text(text);
                self.notify("Copied the table".into());
            }
            Message::Stop(Work::Measurement, is_stopped) => {
                MetricReport::set_stopped(&mut self.engine, is_stopped)
            }
            Message::Stop(Work::Games, is_stopped) => {
                NetworkReport::set_stopped(&mut self.engine, is_stopped)
            }
            Message::Stop(Work::Missions, is_stopped) => Finding::set_stopped(&mut self.engine, is_stopped),
            Message::Notice(text) => self.notify(text),
            Message::Error(text) => self.report(text),
        }
    }

    fn show(&mut self, show: Show) {
        let screen = &mut self.screen;
        match show {
            Show::Tab(tab) => (screen.tab, screen.page, screen.enlarged) = (tab, 0, None),
            Show::Page(page) => (screen.page, screen.enlarged) = (page, None),
            Show::Enlarged(chart) => screen.enlarged = chart,
            Show::Columns(group) => screen.table.columns = group,
            Show::SortBy(measure) => screen.table.sort_by(measure),
            Show::ComparedPin(index) => screen.table.compared_pin = Some(index),
            Show::Notes(are_shown) => screen.hides_notes = !are_shown,
            Show::Help(topic) => screen.help = topic,
            Show::OwnFileDialog(is_used) => self.preferences.uses_own_file_dialog = is_used,
        }
    }

    /// A way to compute these charts in full, as they are now, on another thread.
    pub(super) fn figure(&self, charts: &[ChartId]) -> impl FnOnce() -> Figure + Send + use<> {
        let design = self.design().clone();
        let zoomed: Vec<_> = charts.iter().map(|&id| (id, self.screen.zoom(id, &design))).collect();
        move || {
            let engine = &mut Engine::blocking();
            let charts = zoomed.into_iter().map(|(id, view)| id.chart(&design, Some(view), engine)).collect();
            Figure { name: design.name, charts }
        }
    }

    pub(super) fn notify(&mut self, text: String) {
        self.screen.notice = Some((text, self.ctx.input(|input| input.time) + NOTICE_SECONDS));
    }

    pub(super) fn report(&mut self, error: impl ToString) {
        self.dialogs.push(Dialog::Error(error.to_string()));
    }
}

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error(transparent)]
    Pins(#[from] TooManyPins),
    #[error(transparent)]
    Steps(#[from] TooManySteps),
    #[error("with so few gates in a module, `{0}` would be above 10")]
    TooFewGates(&'static str),
}

fn apply(edit: Edit, design: &mut Design) -> Result<(), Refusal> {
    match edit {
        Edit::Set(parameter, value) => design.parameters = design.parameters.with(parameter, value),
        Edit::ResetParameters => design.parameters = Parameters::default(),
        Edit::Tick(scheme, is_shown) => design.tick(scheme, is_shown),
        Edit::RemoveScheme(scheme) => design.remove(scheme),
        Edit::Plot(index, plot) => design.plots[index] = plot,
        Edit::Units(units) => design.units = units,
        Edit::ModuleGates(gates) => {
            let growth = f64::from(gates.get()) / f64::from(design.units.module_gates.unwrap_or(gates).get());
            let mut resized = design.parameters;
            for parameter in ["alpha", "beta"].map(<&Parameter>::known) {
                let size = Value::Number(resized.get(parameter).number() / growth);
                resized = parameter
                    .allows(size)
                    .then(|| resized.with(parameter, size))
                    .ok_or(Refusal::TooFewGates(parameter.key))?;
            }
            (design.parameters, design.units.module_gates) = (resized, Some(gates));
        }
        Edit::Details { name, notes } => (design.name, design.notes) = (name, notes),
        Edit::Pin => {
            let is_free = |name: &String| design.pins.iter().all(|pin| pin.name != *name);
            let name = (1..).map(|number| format!("Pin {number}")).find(is_free).unwrap_or_default();
            design.add_pin(design.as_pin(&name))?;
        }
        Edit::RenamePin(index, name) => design.pins[index].name = name,
        Edit::RestorePin(index) => design.parameters = design.pins[index].parameters,
        Edit::Network(network) => design.network = Some(network),
        Edit::Games(games) => design.games = games,
        Edit::Lab(lab) => design.lab = lab,
        Edit::Act(act) => design.lab.act(act)?,
        Edit::Missions(missions) => design.missions = missions,
        Edit::Circuits(setup) => design.circuits = setup,
        Edit::UseMeasuredSpread(is_used) => design.uses_measured_spread = is_used,
        Edit::TakeUp(candidate) => {
            (design.parameters, design.focus) =
                (candidate.applied_to(design.parameters), Some(candidate.scheme))
        }
        Edit::Focus(scheme) => design.focus = scheme,
        Edit::MapAxes(axes) => design.map_axes = axes,
        Edit::RemovePin(index) => drop(design.pins.remove(index)),
    }
    Ok(())
}

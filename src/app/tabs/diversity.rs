//! The Diversity tab around its charts: the two circuits, their figures, and the duplex summaries.

use super::{Scene, pages};
use crate::app::help::Topic;
use crate::app::message::{CircuitFile, FileMessage, Message, Purpose, Show, Work};
use crate::app::screen::Tab;
use crate::app::theme;
use crate::app::widgets::{Sends, progress_ui};
use crate::circuit::{SAMPLE_PAIRS, Source};
use crate::design::{CircuitEdit, Edit};
use crate::diversity::Measurement;
use crate::engine::Status;
use crate::named::{Named, excerpt};
use crate::parameters::Value;
use crate::probability::Survival;
use crate::studies::diversity::{
    DuplexStudy, MetricReport, describe, metric_notes, metric_summary, worst_pairs,
};
use crate::units::format;
use eframe::egui::{Label, Ui};

pub fn circuits_header_ui(ui: &mut Ui, scene: &mut Scene) {
    pages::header_ui(ui, scene);
    let (setup, report) = (&scene.design.circuits, MetricReport::new(scene.design, scene.engine));
    let about = |index: usize, source: &Source| {
        report
            .measurement()
            .and_then(|measured| measured.circuits.get(index))
            .map_or_else(|| source.name(), describe)
    };
    let trace =
        setup.trace.as_ref().map(|path| excerpt(&path.file_name().unwrap_or_default().to_string_lossy()));
    let rows = [
        ("Open A…", CircuitFile::A, about(0, &setup.a), None),
        (
            "Open B…",
            CircuitFile::B,
            setup.b.as_ref().map_or("A copy of A".into(), |b| about(1, b)),
            setup.b.is_some().then(|| ("Use a copy of A", CircuitEdit::SetB(None))),
        ),
        (
            "Open a trace…",
            CircuitFile::Trace,
            trace.unwrap_or("All inputs are equally likely".into()),
            setup.trace.is_some().then(|| ("Drop the trace", CircuitEdit::SetTrace(None))),
        ),
    ];
    for (label, file, text, undoing) in rows {
        ui.horizontal(|ui| {
            ui.button(label).sends(scene.out, FileMessage::Choose(Purpose::Circuit(file)));
            undoing
                .into_iter()
                .for_each(|(label, edit)| ui.button(label).sends(scene.out, Edit::Circuits(edit)));
            ui.add(Label::new(text).truncate());
        });
    }
    ui.horizontal_wrapped(|ui| {
        ui.menu_button("Sample pairs ▾", |ui| {
            for (title, pair) in SAMPLE_PAIRS {
                ui.button(title).sends(scene.out, Edit::Circuits(CircuitEdit::UseSamples(pair)));
            }
        });
        ui.button("What is measured?").sends(scene.out, Show::Help(Some(Topic::Diversity)));
        progress_ui(ui, report.status, Work::Measurement, scene.out);
        if report.status == Status::Done {
            ui.button("Read the files again").sends(scene.out, Message::Stop(Work::Measurement, false));
        }
    });
}

pub fn circuits_footer_ui(ui: &mut Ui, scene: &mut Scene) {
    let report = MetricReport::new(scene.design, scene.engine);
    let Some(measurement) = report.measurement() else { return };
    let (figures, worst) = (metric_summary(measurement), worst_pairs(measurement, 6));
    ui.label(theme::bold(&figures.sentence));
    use_in_compare_ui(ui, scene, measurement);
    ui.add_space(4.0);
    if ui.available_width() < 900.0 {
        [&figures, &worst].into_iter().for_each(|summary| pages::table_ui(ui, scene, summary));
    } else {
        ui.columns_const(|[left, right]| {
            [(left, &figures), (right, &worst)]
                .into_iter()
                .for_each(|(ui, summary)| pages::table_ui(ui, scene, summary))
        });
    }
    ui.label(theme::aside(metric_notes(measurement).join(" ")));
}

fn use_in_compare_ui(ui: &mut Ui, scene: &mut Scene, Measurement { pair, .. }: &Measurement) {
    let uses = [
        (
            "Use the worst-case D in Compare",
            pair.identical_worst,
            "The safe choice, for a common cause that may hit the same logic in both.",
        ),
        (
            "Use the all-pairs D in Compare",
            pair.identical_uniform,
            "Only for causes that hit each circuit at a random place, as radiation does.",
        ),
    ];
    for (label, identical, purpose) in uses {
        ui.horizontal_wrapped(|ui| {
            if ui.button(label).clicked() {
                let diversity = Edit::SetParameter(
                    Named::known("diversity"),
                    Value::Chance(Survival::failing(identical)),
                );
                let shown = format::chance_fixed(Survival::failing(identical));
                let notice = format!("D is now {shown}. It counts as far as the common-mode share goes.");
                scene.out.extend([diversity.into(), Show::Tab(Tab::Compare).into(), Message::Notice(notice)]);
            }
            ui.label(purpose);
        });
    }
}

pub fn duplex_header_ui(ui: &mut Ui, scene: &mut Scene) {
    pages::header_ui(ui, scene);
    let mut is_used = scene.design.uses_measured_spread;
    let tick = ui.checkbox(
        &mut is_used,
        "Take the spread of d from the two circuits, in place of the slider's one value",
    );
    tick.sends(scene.out, Edit::UseMeasuredSpread(is_used));
}

pub fn security_ui(ui: &mut Ui, scene: &mut Scene) {
    let summary = DuplexStudy::new(scene.design, scene.engine).security_summary();
    pages::summary_ui(ui, scene, &summary);
}

pub fn repair_ui(ui: &mut Ui, scene: &mut Scene) {
    let summary = DuplexStudy::new(scene.design, scene.engine).repair_summary();
    pages::summary_ui(ui, scene, &summary);
}

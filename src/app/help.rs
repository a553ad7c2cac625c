//! The help window. Its pages on schemes and measures are also their tooltips.

use super::message::{Outbox, Show};
use super::widgets::{Sends, sample_ui};
use super::{NAME, commands, theme};
use crate::measures::{self, Measure};
use crate::named::Named;
use crate::schemes::{BRIDGE, FAMILIES, NOTATION, Scheme};
use crate::simulation::Rig;
use eframe::egui::{self, Context, Grid, Key, ScrollArea, Ui, vec2};

#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    Start,
    Network,
    Diversity,
    Lab,
    Shortcuts,
    About,
    Scheme(&'static Scheme),
    Measure(&'static Measure),
}

impl Topic {
    pub fn in_menu() -> [(Self, &'static str); 4] {
        [
            (Self::Scheme(crate::schemes::known("tmr")), "Schemes"),
            (Self::Measure(measures::known("reliability")), "Measures"),
            (Self::Shortcuts, "Shortcuts"),
            (Self::About, "About"),
        ]
    }

    fn title(self) -> &'static str {
        match self {
            Self::Start => commands::HELP.label,
            Self::Network => "Networks of units",
            Self::Diversity => "Diversity and duplex systems",
            Self::Lab => "The Fault lab",
            Self::Shortcuts => "Shortcuts",
            Self::About => "About",
            Self::Scheme(scheme) => scheme.name,
            Self::Measure(measure) => measure.name,
        }
    }
}

const START: &[(&str, &str)] = &[
    (
        "Drag",
        "Move a slider and every plot follows. A box takes typed values with their units, such as 4000 FIT, 10 y or 1-1e-9.",
    ),
    (
        "Read",
        "The table is the legend. Point at a row to bring its curves forward, at a name for its model, and at a plot to read every curve there. The upright line is your design.",
    ),
    (
        "Ask something else",
        "Click a plot's title to choose its measure, and the name under it to choose its x axis. More schemes are at the foot of the side panel.",
    ),
    (
        "Compare",
        "Pin keeps the present curves as ghosts, and the table then shows how far each figure has moved.",
    ),
    (
        "Keep",
        "Save the design, or export a plot from its ☰ button. The Examples menu has worked designs with notes.",
    ),
];

const NETWORK: &[(&str, &str)] = &[
    (
        "Kinds",
        "An M unit is three modules whose outputs are voted: three boxes and a dot. A Q unit is three modules whose outputs go on unvoted, lane by lane, along the thick wires. An N unit is one module. A bank of voters is a Q unit fed by an M unit.",
    ),
    (
        "When it fails",
        "A lane is wrong if its module has failed, or if that lane of a Q unit feeding it is wrong. The computer fails when an N unit fails or any unit has two wrong lanes. Loops are allowed.",
    ),
    (
        "Assumptions",
        "Rates are constant and faults independent: common mode and wear-out are not applied. Voters fail only if they are units, or part of a unit's rate; the voter reliability slider prices those that the advice adds. An N unit is taken to vote on its inputs.",
    ),
    (
        "The two yardsticks",
        "Unprotected is one module of each unit. Even slices is that computer cut into equal M units, as many as there are M and Q units.",
    ),
    (
        "The game",
        "Modules fail one by one, each with a chance proportional to its rate, until the computer does. R(t) follows from how many it took. The band is a 95 % interval.",
    ),
    ("A CSV file", "Its columns are name, kind, failure_rate and inputs, with spaces between the inputs."),
    ("Source", "Lyons and Vanderkulk (1962)"),
];

const DIVERSITY: &[(&str, &str)] = &[
    (
        "The metric",
        "Put one stuck-at fault in each of two circuits. Their d is the share of the inputs on which they do not both give the same wrong output. D is the mean of d: over all pairs of faults, or over each fault of A with its worst partner in B.",
    ),
    (
        "Which D",
        "The worst-case D suits a cause that may hit corresponding logic in both circuits, such as a dip in the supply. D over all pairs suits only causes that hit each at a random place, and is high even for exact copies.",
    ),
    (
        "Assumptions",
        "Faults are single stuck-at faults on every input, gate output and fan-out branch, all equally likely. Inputs are equally likely too, unless a trace weights them: a pattern of 0s and 1s on each line, in the order of A's inputs, with an optional count.",
    ),
    (
        "Duplex systems",
        "Two modules feed a comparator that never fails. The system is secure until both give the same wrong output. In each cycle a fault appears with chance p, and two faulty modules err alike with chance 1 − d. A mismatch starts a repair; silent corruption is final.",
    ),
    ("Source", "Mitra, Saxena and McCluskey (2002)"),
];

const LAB: &[(&str, &str)] = &[
    (
        "The schematic",
        "It shows one clock cycle. The right answer is one bit, which changes at each step of the clock, so a stuck part shows within two steps. Thick wires carry 1 and thin ones 0; a dashed one is wrong. A dashed module is out of service.",
    ),
    (
        "Faults",
        "Click a part. ✖0 and ✖1 mark one that is stuck, ✖ one that is always wrong, and ⚡ a glitch, which lasts until the next step. A fault of the input reaches all modules alike: that is common mode. Repair also lets the module back in.",
    ),
    (
        "The timeline",
        "Every fault and step is kept, and saved with the design. Drag back to any of them and go on differently. A ! marks a wrong output.",
    ),
    (
        "The simulation",
        "It draws the lifetimes of the parts and clocks the same machine after each fault. A mission fails at its first wrong output. With fewer than ten failures, only the upper limit is given.",
    ),
    (
        "Assumptions",
        "Self-purging is followed wire by wire, with stuck-at faults. In the other schemes a random fault leaves a module always wrong, and losing a stage of the switch is fatal, as their formulas assume. Transients and bursts strike self-purging alone.",
    ),
];

const GESTURES: &[(&str, &str)] = &[
    ("Tab, Shift+Tab", "Next and previous control"),
    ("Arrow keys", "Move a slider, or pan a plot"),
    ("Wheel, + and −", "Zoom a plot"),
    ("Ctrl+wheel", "The same, where the page scrolls"),
    ("Double click, Home", "Reset a plot's zoom"),
    ("Ctrl and +, − or 0", "Scale the whole window"),
    ("Escape", "Close a dialog, or drop what was typed"),
];

pub fn window(ctx: &Context, topic: Option<Topic>, out: &mut Outbox) {
    let Some(topic) = topic else { return };
    let mut is_open = !ctx.input(|input| input.key_pressed(Key::Escape));
    let size = (ctx.content_rect().size() - vec2(60.0, 110.0)).min(vec2(780.0, 520.0));
    let window = egui::Window::new("Help").open(&mut is_open).collapsible(false).fixed_size(size);
    window.pivot(egui::Align2::CENTER_CENTER).default_pos(ctx.content_rect().center()).show(ctx, |ui| {
        ui.set_min_size(size);
        egui::Panel::left("topics").resizable(false).exact_size(0.38 * size.x).frame(egui::Frame::NONE).show(
            ui,
            |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| contents_ui(ui, topic, out));
            },
        );
        egui::Frame::new().inner_margin(egui::Margin::symmetric(12, 0)).show(ui, |ui| {
            ScrollArea::vertical()
                .id_salt(topic.title())
                .auto_shrink(false)
                .show(ui, |ui| page_ui(ui, topic));
        });
    });
    if !is_open {
        out.push(Show::Help(None).into());
    }
}

fn contents_ui(ui: &mut Ui, chosen: Topic, out: &mut Outbox) {
    let is_new = ui
        .data_mut(|data| std::mem::replace(data.get_temp_mut_or(ui.scope_id(), ""), chosen.title()))
        != chosen.title();
    let mut list_ui = |heading: &str, topics: &mut dyn Iterator<Item = Topic>| {
        ui.label(theme::bold(heading));
        for topic in topics {
            let item = ui.add(egui::Button::selectable(topic == chosen, topic.title()).truncate());
            if item.gained_focus() || is_new && topic == chosen {
                item.scroll_to_me(None);
            }
            item.sends(out, Show::Help(Some(topic)));
        }
        ui.add_space(6.0);
    };
    list_ui(
        NAME,
        &mut [Topic::Start, Topic::Network, Topic::Diversity, Topic::Lab, Topic::Shortcuts, Topic::About]
            .into_iter(),
    );
    FAMILIES.iter().for_each(|family| list_ui(family.name, &mut family.schemes.iter().map(Topic::Scheme)));
    list_ui("Measures", &mut measures::all().map(Topic::Measure));
}

fn page_ui(ui: &mut Ui, topic: Topic) {
    match topic {
        Topic::Start => article_ui(ui, "Which scheme, with how many modules?", START),
        Topic::Network => article_ui(ui, topic.title(), NETWORK),
        Topic::Diversity => article_ui(ui, topic.title(), DIVERSITY),
        Topic::Lab => article_ui(ui, topic.title(), LAB),
        Topic::Shortcuts => {
            let ctx = ui.ctx().clone();
            let keys = commands::ALL.iter().map(|command| ctx.format_shortcut(&command.shortcut));
            let labels = commands::ALL.iter().map(|command| command.label.trim_end_matches('…'));
            let command = ui.ctx().format_modifiers(egui::Modifiers::COMMAND);
            let gestures = GESTURES.iter().map(|(keys, meaning)| (keys.replace("Ctrl", &command), *meaning));
            pairs_ui(ui, keys.zip(labels).chain(gestures));
        }
        Topic::About => {
            ui.label(theme::bold(format!("{NAME} {}", env!("CARGO_PKG_VERSION"))));
            ui.label(env!("CARGO_PKG_DESCRIPTION"));
            sections_ui(
                ui,
                &[("Font", "The window and the figures are set in DejaVu Sans, under this licence:")],
            );
            ui.small(include_str!("../../assets/DejaVu-LICENSE.txt"));
        }
        Topic::Scheme(scheme) => {
            scheme_ui(ui, scheme);
            ui.separator();
            pairs_ui(ui, NOTATION.iter().copied());
            ui.weak(BRIDGE);
        }
        Topic::Measure(measure) => measure_ui(ui, measure),
    }
}

fn article_ui(ui: &mut Ui, title: &str, sections: &[(&str, &str)]) {
    ui.label(theme::bold(title));
    sections_ui(ui, sections);
}

fn sections_ui(ui: &mut Ui, sections: &[(&str, &str)]) {
    for (heading, text) in sections {
        ui.add_space(4.0);
        ui.label(theme::bold(*heading).small().weak());
        ui.label(*text);
    }
}

fn pairs_ui<'a>(ui: &mut Ui, pairs: impl Iterator<Item = (impl Into<egui::WidgetText>, &'a str)>) {
    Grid::new("pairs").num_columns(2).spacing([16.0, 2.0]).show(ui, |ui| {
        for (term, meaning) in pairs {
            ui.label(term);
            ui.add(egui::Label::new(egui::RichText::new(meaning).weak()).wrap());
            ui.end_row();
        }
    });
}

pub fn scheme_ui(ui: &mut Ui, scheme: &Scheme) {
    ui.horizontal(|ui| {
        sample_ui(ui, scheme.pen.into());
        ui.label(theme::bold(scheme.name));
        ui.weak(scheme.id);
    });
    ui.label(scheme.about);
    sections_ui(
        ui,
        &[
            ("Formula", &format!("R(t) = {}", scheme.formula)),
            ("Assumptions", scheme.assumptions),
            ("Source", scheme.source),
        ],
    );
}

/// What a row of a table is about: a scheme, or a machine that has no formula.
pub fn subject_ui(ui: &mut Ui, id: &str) {
    match (Named::find(id), <&Rig>::find(id)) {
        (Ok(scheme), _) => scheme_ui(ui, scheme),
        (_, rig) => drop(rig.map(|rig| ui.label(rig.about()))),
    }
}

pub fn measure_ui(ui: &mut Ui, measure: &Measure) {
    ui.horizontal_wrapped(|ui| {
        ui.label(theme::bold(measure.name));
        ui.weak(measure.key);
    });
    ui.label(measure.about);
    sections_ui(
        ui,
        &[("Formula", measure.formula), ("Assumptions", measure.assumptions), ("Source", measure.source)],
    );
}

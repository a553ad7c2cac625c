//! The table in which a system is edited. Only the rows in view are laid out.

use super::entry_editor;
use crate::app::tabs::{PageContext, rows};
use crate::app::theme;
use crate::app::widgets::{TextBox, icon_button};
use crate::design::{Design, Edit, Field};
use crate::model::parameters::{FAILURE_RATE, Key};
use crate::model::system::{Column, Resource, System, SystemEdit};
use crate::pages::system::SystemReport;
use crate::text::units::{format, percent};
use eframe::egui::{
    Align, Button, Label, Layout, Popup, PopupCloseBehavior, Rect, RichText, ScrollArea, Sense, Ui,
    UiBuilder, vec2,
};

const ROW_HEIGHT: f32 = 21.0;
const INDENT: f32 = 9.0;
/// Each heading, with its column's width and what it means.
const HEADINGS: [(&str, f32, &str); 10] = [
    ("Name", 128.0, "The top level is in series. A group's members are indented."),
    ("Scheme", 156.0, "For a group: how many of its members must work."),
    ("M of P", 62.0, "For a group: how many of its replicas must work. Type 2 of 3, or P alone."),
    ("Module's rate", 92.0, "The failure rate of one module."),
    ("Copies", 52.0, "So many of this row in series."),
    ("Cost", 50.0, "Of one module. With none, it is 1."),
    ("Mass", 50.0, "Of one module."),
    ("Power", 50.0, "Of one module."),
    ("Risk", 52.0, "The share of the system's −ln R that would go if this row never failed."),
    ("", 24.0, ""),
];
pub const WIDTH: f32 = 728.0;

pub fn height(system: &System) -> f32 {
    (system.entries().len() + 1) as f32 * ROW_HEIGHT + 6.0
}

/// A line of the table, as a `Ui` for each cell.
fn line(ui: &mut Ui, is_selected: bool) -> impl FnMut(usize) -> Ui {
    let (line, _) = ui.allocate_exact_size(vec2(WIDTH - 12.0, ROW_HEIGHT), Sense::hover());
    if is_selected {
        ui.painter().rect_filled(line, 3.0, theme::palette(ui).accent.gamma_multiply(0.25));
    }
    move |column| {
        let left = line.left() + HEADINGS[..column].iter().map(|(_, width, _)| width).sum::<f32>();
        let cell = Rect::from_x_y_ranges(left..=left + HEADINGS[column].1 - 3.0, line.y_range());
        ui.new_child(
            UiBuilder::new().id_salt(column).max_rect(cell).layout(Layout::left_to_right(Align::Center)),
        )
    }
}

pub fn ui(ui: &mut Ui, cx: &mut PageContext, report: Option<&SystemReport>) {
    let (system, outline) = (cx.design.system(), cx.design.system().outline());
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.spacing_mut().interact_size.y = ROW_HEIGHT - 3.0;
    ui.spacing_mut().button_padding.y = 0.0;
    {
        let mut cell = line(ui, false);
        for (column, (heading, _, meaning)) in HEADINGS[..9].iter().enumerate() {
            cell(column).label(RichText::new(*heading).size(12.0).weak()).on_hover_text(*meaning);
        }
    }
    let mut rows = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
    // A block that has just been added comes into the outline a frame later.
    if let Some(place) = outline.iter().position(|&index| Some(index) == cx.screen.scrolls_to_entry) {
        rows =
            rows.vertical_scroll_offset(((place + 1) as f32 * ROW_HEIGHT - ui.available_height()).max(0.0));
        cx.screen.scrolls_to_entry = None;
    }
    rows.show_rows(ui, ROW_HEIGHT, outline.len(), |ui, in_view| {
        for &index in &outline[in_view] {
            ui.push_id(system.entries()[index].id.0, |ui| row_ui(ui, cx, index, report));
        }
    });
}

fn row_ui(ui: &mut Ui, cx: &mut PageContext, index: usize, report: Option<&SystemReport>) {
    let Design { parameters, units, .. } = cx.design;
    let system = cx.design.system();
    let (entry, node) = (&system.entries()[index], system.node(index));
    let (id, p) = (entry.id.0, entry.parameters(parameters));
    let title =
        if node.is_alternative { format!("{}, {}", entry.name, entry.part) } else { entry.name.clone() };
    let mut cell = line(ui, cx.screen.selected_entry == Some(id));
    let box_ui = |ui: &mut Ui, what: &str, column: Column, shown: &str| {
        let (name, widths) = (format!("{what} of {title}"), [ui.available_width(); 2]);
        TextBox { field: Field::Entry(id, column), name: &name, shown, widths, align: Align::Min }
            .show_in_table(ui);
    };

    let name = &mut cell(0);
    name.add_space(INDENT * node.depth.min(6) as f32);
    if node.is_alternative {
        name.weak("or part");
        box_ui(name, "Part", Column::Part, &entry.part);
    } else {
        box_ui(name, "Name", Column::Name, &entry.name);
    }
    if system.is_group(index) {
        let needs = &mut cell(1);
        needs.spacing_mut().item_spacing.x = 4.0;
        needs.weak("Group; needs");
        needs.allocate_ui(vec2(30.0, ROW_HEIGHT), |ui| {
            box_ui(
                ui,
                "Members needed",
                Column::Needs,
                &entry.needs.map_or("all".into(), |needs| needs.to_string()),
            )
        });
        let (replicas, needed) = entry.replicas();
        box_ui(&mut cell(2), "M of P", Column::Parameter(Key::VOTING), &format!("{needed} of {replicas}"));
    } else {
        let scheme = &mut cell(1);
        let button = Button::new((entry.scheme().name, eframe::egui::Atom::grow(), "▾"))
            .truncate()
            .min_size(vec2(scheme.available_width(), 0.0));
        Popup::menu(&scheme.add(button).accessible_name(format!("Scheme of {title}"))).show(|ui| {
            rows::catalogue_ui(ui, "Use", |scheme| {
                cx.out.push(Edit::System(id, SystemEdit::SetScheme(scheme)).into())
            })
        });
        box_ui(&mut cell(2), "M of P", Column::Parameter(Key::VOTING), &entry.scheme().voting(&p));
        let rate = entry
            .held
            .get(FAILURE_RATE)
            .map(|rate| units.rate.proportional().show(rate.number(), |rate| format::short(rate, 4)));
        box_ui(&mut cell(3), "Failure rate", FAILURE_RATE.into(), &rate.unwrap_or_default());
    }
    box_ui(&mut cell(4), "Copies", Column::Copies, &format::short(entry.copies, 6));
    for (column, resource) in (5..).zip(Resource::ALL).filter(|_| !system.is_group(index)) {
        let amount = entry.per_module[resource as usize].map(|amount| format::short(amount, 4));
        box_ui(
            &mut cell(column),
            HEADINGS[column].0,
            Column::Resource(resource),
            &amount.unwrap_or_default(),
        );
    }
    let share = report.and_then(|report| report.importance(&entry.name)).filter(|_| !node.is_alternative);
    cell(8).add(Label::new(RichText::new(share.map_or("–".into(), percent)).size(12.0)).extend());
    let editor =
        Popup::from_toggle_button_response(&icon_button(&mut cell(9), "✎", &format!("Edit {title}")));
    editor
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .show(|ui| entry_editor::ui(ui, cx.design, index, cx.out));
}

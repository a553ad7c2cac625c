//! A box whose text takes effect when it is left, if it can be read.

use crate::app::theme;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Align, Align2, Id, Key, Response, RichText, TextEdit, Ui};

pub struct TextBox<'a> {
    pub id: Id,
    /// For a screen reader.
    pub name: &'a str,
    pub shown: &'a str,
    /// The least and the greatest; between them it fits its text.
    pub widths: [f32; 2],
    pub align: Align,
}

/// Why typed text was refused. It is shown for as long as the box shows the value it had then.
#[derive(Clone)]
struct Refusal {
    shown: String,
    reason: String,
}

impl TextBox<'_> {
    /// Returns what `read` made of newly typed text.
    pub fn show<T, E: ToString>(
        &self,
        ui: &mut Ui,
        read: impl FnOnce(&str) -> Result<T, E>,
    ) -> (Response, Option<T>) {
        let Self { id, name, shown, widths: [least, most], align } = *self;
        let typed: Option<String> = ui.data_mut(|data| data.remove_temp(id));
        let mut text = typed.clone().unwrap_or_else(|| shown.into());
        let width = (super::text_width(ui, &text, theme::TEXT_SIZE) + 14.0).clamp(least, most.max(least));
        let edit = TextEdit::singleline(&mut text)
            .id(id)
            .char_limit(crate::design::LONGEST_NAME.max(2 * shown.len()));
        let output = edit.desired_width(width).align(Align2([align, Align::Center])).show(ui);
        let response = Response::clone(&output.response).accessible_name(name);

        if response.gained_focus() {
            select_all(ui, output, &text);
            response.scroll_to_me(None);
        }
        // Text that was not edited is never read back, as it may be rounded.
        let is_edited = typed.is_some() || response.changed();
        if is_edited && response.has_focus() {
            ui.data_mut(|data| data.insert_temp(id, text));
            return (response, None);
        }
        if !is_edited || ui.input(|input| input.key_pressed(Key::Escape)) {
            return (response, None);
        }
        let value = read(&text);
        let refusal = value.as_ref().err().map(|reason| Refusal {
            shown: shown.into(),
            reason: format!("“{}” was not used: {}.", crate::named::excerpt(&text), reason.to_string()),
        });
        ui.data_mut(|data| data.insert_temp(id, refusal));
        (response, value.ok())
    }

    /// Why the last text was refused, if it was.
    pub fn refusal(&self, ui: &Ui) -> Option<RichText> {
        let refusal = ui.data_mut(|data| {
            let refusal = data.get_temp_mut_or_default::<Option<Refusal>>(self.id);
            refusal.take_if(|refusal| refusal.shown != self.shown);
            refusal.clone()
        })?;
        Some(RichText::new(refusal.reason).small().color(theme::palette(ui).warning))
    }

    pub fn refusal_ui(&self, ui: &mut Ui) {
        self.refusal(ui).map(|reason| ui.label(reason));
    }
}

/// Selects a box's whole text, so that typing replaces it.
pub fn select_all(ui: &Ui, mut output: eframe::egui::text_edit::TextEditOutput, text: &str) {
    let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
    output.state.cursor.set_char_range(Some(all));
    output.state.store(ui.ctx(), output.response.id);
}

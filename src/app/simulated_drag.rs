//! The window without a display, for the benchmark of a frame.

use super::message::Edit;
use super::{App, Desktop, Document};
use crate::design::Design;
use crate::named::Named;
use crate::parameters::Value;
use eframe::egui::{Context, Pos2, RawInput, Rect, vec2};

/// Each call moves α, and then lays out and tessellates a frame. The workers run meanwhile.
pub fn drag_frames(design: Design) -> impl FnMut() {
    let ctx = Context::default();
    let mut app = App::new(&ctx, None, Desktop::default());
    app.document = Document::new(design);
    let frame = move |app: &mut App| {
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(1440.0, 900.0))),
            ..Default::default()
        };
        let mut output = ctx.run_ui(input, |ui| app.frame(ui));
        std::hint::black_box(ctx.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point));
        output.drop_without_applying_deltas();
    };
    // The frames that are measured must have every curve to draw.
    frame(&mut app);
    while app.engine.is_busy() {
        frame(&mut app);
    }
    let mut alphas = (10..200).cycle().map(|thousandths| Value::Number(f64::from(thousandths) / 1000.0));
    move || {
        alphas
            .next()
            .into_iter()
            .for_each(|alpha| app.update(Edit::Set(Named::known("alpha"), alpha).into()));
        frame(&mut app);
    }
}

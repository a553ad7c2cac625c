//! The window without a display, for the benchmark of a frame.

use super::{App, Desktop, Document};
use crate::design::{Design, Edit};
use crate::model::parameters::{ALPHA, FAILURE_RATE, IDENTICAL_ERROR, Value};
use crate::pages::Page;
use eframe::egui::{Context, Pos2, RawInput, Rect, vec2};

/// Each call moves λ, α and 1 − d, and then lays out and tessellates `page`. The workers
/// run meanwhile.
pub fn drag_frames(design: Design, page: &'static Page) -> impl FnMut() + use<> {
    let ctx = Context::default();
    let mut app = App::new(&ctx, None, Desktop::default());
    app.document = Document::new(design);
    app.screen.go_to(page);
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
    let mut factors = (50..200).cycle().map(|percent| f64::from(percent) / 100.0);
    move || {
        let factor = factors.next().unwrap_or(1.0);
        for parameter in [FAILURE_RATE, ALPHA, IDENTICAL_ERROR] {
            app.update(
                Edit::SetParameter(parameter, Value::Number(factor * parameter.default_value().number()))
                    .into(),
            );
        }
        frame(&mut app);
    }
}

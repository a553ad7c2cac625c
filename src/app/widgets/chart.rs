//! A chart on the screen, with zoom, pan and the read-out under the pointer.
//!
//! egui_plot draws the axes over the unit square; the chart itself supplies ticks and geometry,
//! which is how it gets log scales and matches its exports.

use super::{pens, sample_ui};
use crate::app::theme;
use crate::chart::{Chart, Spot, Tick, View};
use eframe::egui::{
    self, Align2, Color32, EventFilter, FontId, Id, Key, Pos2, Rect, Response, RichText, Shape, Stroke, Ui,
    Vec2, vec2,
};
use egui_plot::{
    AxisHints, GridMark, Plot, PlotBounds, PlotGeometry, PlotItem, PlotItemBase, PlotPoint, PlotTransform,
};

const TICK_SIZE: f32 = 11.5;
/// egui_plot sets labels right against its frame, so the x axis is drawn this far inside that.
const LABEL_GAP: f32 = 4.0;
const MOST_READINGS: usize = 24;

/// Draws the chart in the room that is left, with the curves of `pointed` in front. The wheel
/// zooms unless the page needs it to scroll. Returns the frame of the curves, and a new zoom.
pub fn chart_ui(
    ui: &mut Ui,
    id: Id,
    chart: &Chart,
    pointed: Option<&str>,
    wheel_zooms: bool,
) -> (Rect, Option<View>) {
    let size = ui.available_size();
    let y_ticks = chart.y.ticks_up((size.y - 20.0) / TICK_SIZE);
    let widest =
        y_ticks.iter().map(|tick| super::text_width(ui, &tick.label, TICK_SIZE)).fold(26.0, f32::max);
    let y_thickness = widest + 28.0;
    let x_ticks = chart.x.ticks_across((size.x - y_thickness) / TICK_SIZE);

    let y_axis = hints(ui, AxisHints::new_y(), &y_ticks).label(RichText::new(chart.y.label()).size(12.0));
    let plot = Plot::new(id)
        .min_size(Vec2::splat(20.0))
        .custom_x_axes(vec![hints(ui, AxisHints::new_x(), &x_ticks)])
        .custom_y_axes(vec![y_axis.min_thickness(y_thickness)])
        .x_grid_spacer(|_| grid(&x_ticks))
        .y_grid_spacer(|_| grid(&y_ticks))
        .grid_color(theme::palette(ui).grid)
        .grid_spacing(0.0..=1.0)
        .show_background(false)
        .show_x(false)
        .show_y(false)
        .allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false);
    let pointed = pointed.filter(|&pointed| chart.series.iter().any(|series| series.subject == pointed));
    let shown = plot.show(ui, |plot| {
        plot.set_plot_bounds(PlotBounds::from_min_max([0.0, (-LABEL_GAP / size.y).into()], [1.0; 2]));
        plot.add(Curves { base: PlotItemBase::new(String::new()), chart, pointed });
    });

    let frame = shown.transform.rect_from_values(&PlotPoint::new(0.0, 0.0), &PlotPoint::new(1.0, 1.0));
    let response = shown.response.accessible_name(format!("Plot: {}", chart.title));
    paint_frame(ui, frame, &x_ticks, &y_ticks, response.has_focus());
    paint_level_captions(ui, frame, chart);
    if let Some(pointer) = response.hover_pos().filter(|_| !response.dragged()) {
        read_out(ui, &response, frame, chart, pointer);
    }
    (frame, navigate(ui, &response, frame, chart, wheel_zooms))
}

fn position(frame: Rect, [x, y]: Spot) -> Pos2 {
    frame.lerp_inside(vec2(x as f32, 1.0 - y as f32))
}

fn grid(ticks: &[Tick]) -> Vec<GridMark> {
    ticks
        .iter()
        .filter(|tick| !tick.label.is_empty())
        .map(|tick| GridMark { value: tick.share, step_size: 1.0 })
        .collect()
}

fn hints<'a>(ui: &Ui, axis: AxisHints<'a>, ticks: &'a [Tick]) -> AxisHints<'a> {
    let label =
        |mark: GridMark| ticks.iter().find(|tick| tick.share == mark.value).map(|tick| tick.label.clone());
    let axis = axis.formatter(move |mark, _| label(mark).unwrap_or_default()).label_spacing(0.0..=1.0);
    axis.tick_label_font(FontId::proportional(TICK_SIZE)).tick_label_color(theme::palette(ui).text)
}

/// The two axis lines, with their ticks inward.
fn paint_frame(ui: &Ui, frame: Rect, x_ticks: &[Tick], y_ticks: &[Tick], has_focus: bool) {
    let (painter, palette) = (ui.painter(), theme::palette(ui));
    let stroke = Stroke::new(1.0, palette.weak);
    let length = |tick: &Tick| if tick.label.is_empty() { 3.0 } else { 5.0 };
    painter.hline(frame.x_range(), frame.bottom(), stroke);
    painter.vline(frame.left(), frame.y_range(), stroke);
    for tick in x_ticks {
        painter.vline(
            position(frame, [tick.share, 0.0]).x,
            frame.bottom() - length(tick)..=frame.bottom(),
            stroke,
        );
    }
    for tick in y_ticks {
        painter.hline(
            frame.left()..=frame.left() + length(tick),
            position(frame, [0.0, tick.share]).y,
            stroke,
        );
    }
    if has_focus {
        painter.rect_stroke(frame, 0.0, Stroke::new(1.5, palette.accent), egui::StrokeKind::Outside);
    }
}

fn paint_level_captions(ui: &Ui, frame: Rect, chart: &Chart) {
    for (text, spot, shift) in chart.level_captions() {
        let at = position(frame, spot) + vec2(0.0, shift * TICK_SIZE);
        ui.painter().text(
            at,
            Align2::CENTER_CENTER,
            text,
            FontId::proportional(TICK_SIZE),
            theme::palette(ui).weak,
        );
    }
}

struct Curves<'a> {
    base: PlotItemBase,
    chart: &'a Chart,
    pointed: Option<&'a str>,
}

impl PlotItem for Curves<'_> {
    fn shapes(&self, ui: &Ui, transform: &PlotTransform, shapes: &mut Vec<Shape>) {
        let place = |[x, y]: Spot| transform.position_from_point(&PlotPoint::new(x, y));
        let (chart, guide) = (self.chart, Stroke::new(1.0, theme::palette(ui).accent));
        shapes.extend(
            chart.marker_share().map(|x| Shape::line_segment([place([x, 0.0]), place([x, 1.0])], guide)),
        );
        shapes.extend(
            chart.level_share().map(|y| Shape::line_segment([place([0.0, y]), place([1.0, y])], guide)),
        );

        let mut order: Vec<_> = chart.series.iter().enumerate().collect();
        order.sort_by_key(|(_, series)| Some(series.subject) == self.pointed);
        for (index, series) in order {
            let mut stroke = pens::stroke(ui, series.style);
            match self.pointed {
                Some(pointed) if pointed == series.subject => stroke.width *= 1.6,
                Some(_) => stroke.color = stroke.color.gamma_multiply(0.22),
                None => {}
            }
            stroke.color = stroke.color.gamma_multiply(if series.is_stale { 0.4 } else { 1.0 });
            shapes.push(pens::band(chart.band(index).into_iter().map(|edge| edge.map(place)), stroke));
            for line in chart.lines(index) {
                pens::line(
                    &line.into_iter().map(place).collect::<Vec<_>>(),
                    series.style.pen.1,
                    stroke,
                    shapes,
                );
            }
            shapes.extend(
                chart.marks(index).into_iter().map(|(spot, mark)| pens::mark(ui, place(spot), mark, stroke)),
            );
        }
    }

    fn initialize(&mut self, _x_range: std::ops::RangeInclusive<f64>) {}

    fn color(&self) -> Color32 {
        Color32::TRANSPARENT
    }

    fn geometry(&self) -> PlotGeometry<'_> {
        PlotGeometry::None
    }

    fn bounds(&self) -> PlotBounds {
        PlotBounds::NOTHING
    }

    fn base(&self) -> &PlotItemBase {
        &self.base
    }

    fn base_mut(&mut self) -> &mut PlotItemBase {
        &mut self.base
    }
}

fn read_out(ui: &Ui, response: &Response, frame: Rect, chart: &Chart, pointer: Pos2) {
    let Some((x, readings)) = chart.read_out(((pointer.x - frame.left()) / frame.width()).into()) else {
        return;
    };
    let (painter, share) = (ui.painter_at(frame), chart.x.share(x));
    painter.vline(
        position(frame, [share, 0.0]).x,
        frame.y_range(),
        Stroke::new(1.0, theme::palette(ui).weak),
    );
    for (series, reading) in &readings {
        let y = chart.y.share(chart.y.scale.coordinate(*reading));
        if (0.0..=1.0).contains(&y) {
            painter.circle_filled(position(frame, [share, y]), 3.0, pens::stroke(ui, series.style).color);
        }
    }
    let tooltip =
        egui::Tooltip::always_open(ui.ctx().clone(), ui.layer_id(), response.id, egui::PopupAnchor::Pointer);
    tooltip.gap(14.0).width(520.0).show(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.spacing_mut().interact_size = vec2(0.0, 14.0);
        ui.label(theme::bold(format!("{}: {}", chart.x.name, chart.x.show(chart.x.reading(x)))).small());
        egui::Grid::new("readings").spacing([7.0, 1.0]).show(ui, |ui| {
            for (series, reading) in readings.iter().take(MOST_READINGS) {
                sample_ui(ui, series.style);
                ui.small(crate::named::excerpt(&series.name));
                ui.small(chart.y.show(*reading));
                ui.end_row();
            }
        });
        if readings.len() > MOST_READINGS {
            ui.small(format!("and {} more", readings.len() - MOST_READINGS));
        }
    });
}

/// A drag or the arrow keys pan; the wheel or + and − zoom; a double click or Home resets.
fn navigate(ui: &Ui, response: &Response, frame: Rect, chart: &Chart, wheel_zooms: bool) -> Option<View> {
    let (mut shift, mut zoom, mut centre) = (response.drag_delta() / frame.size(), 1.0, Vec2::splat(0.5));
    if let Some(pointer) = response.hover_pos() {
        let (pinch, wheel) = ui.input(|input| (input.zoom_delta(), input.smooth_scroll_delta().y));
        zoom *= pinch * if wheel_zooms { (wheel / 250.0).exp() } else { 1.0 };
        centre = (pointer - frame.min) / frame.size();
    }
    let pressed =
        |key| response.has_focus() && ui.input(|input| input.key_pressed(key) && !input.modifiers.command);
    if response.has_focus() {
        let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
        let step = |more, less| f32::from(pressed(more)) - f32::from(pressed(less));
        shift += 0.1 * vec2(step(Key::ArrowLeft, Key::ArrowRight), step(Key::ArrowUp, Key::ArrowDown));
        zoom *= 1.4_f32.powf(step(Key::Plus, Key::Minus) + f32::from(pressed(Key::Equals)));
    }
    if response.double_clicked() || pressed(Key::Home) {
        return Some(View::default());
    }
    let shares =
        |centre: f32, shift: f32| [0.0, 1.0].map(|end| f64::from(centre + (end - centre) / zoom - shift));
    (shift != Vec2::ZERO || zoom != 1.0).then(|| View {
        x: Some(chart.x.between(shares(centre.x, shift.x))),
        y: Some(chart.y.between(shares(1.0 - centre.y, -shift.y))),
    })
}

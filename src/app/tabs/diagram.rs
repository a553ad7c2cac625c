//! A network drawn as boxes and wires. The kind shows by shape: one box or three, and a voter's dot.

use crate::app::theme;
use crate::chart::Colour;
use crate::model::network::{Layout, Network, UnitKind};
use crate::text::names::{Named, excerpt};
use eframe::egui::epaint::CubicBezierShape;
use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    Color32, FontId, Pos2, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};

/// The least and the greatest distance between columns and between rows.
const PITCH: [Vec2; 2] = [vec2(74.0, 32.0), vec2(170.0, 56.0)];
/// More wires than this in view would be a blot, and slow.
const MOST_WIRES: usize = 1500;

/// Returns a unit that was clicked, with the kind that comes after its own.
pub fn ui(
    ui: &mut Ui,
    network: &Network,
    layout: &Layout,
    importance: Option<&[f64]>,
) -> Option<(usize, UnitKind)> {
    let (room, cells) = (ui.available_size() - Vec2::splat(8.0), Vec2::from(layout.size));
    let pitch = (room / cells).clamp(PITCH[0], PITCH[1]);
    let scrolled = ScrollArea::both().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        let (canvas, response) = ui.allocate_exact_size((pitch * cells).max(room), Sense::CLICK);
        let origin = canvas.center() - pitch * (cells - Vec2::splat(1.0)) / 2.0;
        let boxes: Vec<Rect> = layout
            .places
            .iter()
            .map(|&place| {
                Rect::from_center_size(origin + pitch * Vec2::from(place), vec2(0.8 * pitch.x - 2.0, 18.0))
            })
            .collect();
        let pointed = response
            .hover_pos()
            .and_then(|pointer| boxes.iter().position(|rect| rect.expand(4.0).contains(pointer)));

        paint_wires(ui, network, &boxes, pointed);
        let largest = importance.into_iter().flatten().copied().fold(f64::MIN_POSITIVE, f64::max);
        for (index, (unit, &rect)) in network
            .units()
            .iter()
            .zip(&boxes)
            .enumerate()
            .filter(|(_, (_, rect))| ui.is_rect_visible(rect.expand(6.0)))
        {
            let weight = importance.and_then(|shares| shares.get(index)).map_or(0.0, |share| share / largest);
            paint_unit(ui, rect, &unit.name, unit.kind, weight as f32);
        }

        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Diagram of the network"));
        let unit = &network.units()[pointed?];
        let next = UnitKind::all().nth(unit.kind as usize + 1).unwrap_or(UnitKind::M);
        let hint = format!(
            "{}: {}. The redder, the more it matters. Click to make it {}.",
            excerpt(&unit.name),
            unit.kind.meaning(),
            next.key()
        );
        response.on_hover_text_at_pointer(hint).clicked().then_some((pointed?, next))
    });
    scrolled.inner
}

/// Unvoted lanes, along which a fault spreads, are thick and coloured. A wire that runs back is a loop.
fn paint_wires(ui: &Ui, network: &Network, boxes: &[Rect], pointed: Option<usize>) {
    let units = network.units();
    let wires =
        units.iter().enumerate().flat_map(|(to, unit)| unit.inputs.iter().map(move |&from| (from, to)));
    for (from, to) in
        wires.filter(|&(from, to)| ui.is_rect_visible(boxes[from].union(boxes[to]))).take(MOST_WIRES)
    {
        let mut stroke = match units[from].kind {
            UnitKind::Q => Stroke::new(1.8, theme::colour(ui, Colour::Blue)),
            _ => Stroke::new(1.0, theme::palette(ui).weak),
        };
        let is_in_focus = pointed.is_none_or(|pointed| pointed == from || pointed == to);
        stroke.color = stroke.color.gamma_multiply(if is_in_focus { 0.8 } else { 0.12 });
        let (start, end): (Pos2, Pos2) = (boxes[from].right_center(), boxes[to].left_center());
        // A wire that skips columns arches, so as not to seem to enter the boxes that it passes.
        let pull = match end.x - start.x {
            ..0.0 => vec2(50.0, -28.0),
            span if span > boxes[from].width() => vec2(0.25 * span.min(200.0), -26.0),
            span => vec2(0.5 * span, 0.0),
        };
        let points = [start, start + pull, end + vec2(-pull.x, pull.y), end];
        ui.painter().add(CubicBezierShape::from_points_stroke(points, false, Color32::TRANSPARENT, stroke));
    }
}

fn paint_unit(ui: &Ui, rect: Rect, name: &str, kind: UnitKind, weight: f32) {
    let (painter, palette) = (ui.painter(), theme::palette(ui));
    let fill = palette.side.lerp_to_gamma(theme::colour(ui, Colour::Vermilion), 0.6 * weight);
    for layer in (0..kind.modules()).rev() {
        let shift = vec2(2.0, -2.5) * layer as f32;
        painter.rect(rect.translate(shift), 3.0, fill, Stroke::new(1.0, palette.weak), StrokeKind::Inside);
    }
    if kind == UnitKind::M {
        painter.circle(
            rect.right_center() + vec2(3.0, 0.0),
            3.5,
            palette.text,
            Stroke::new(1.0, palette.page),
        );
    }
    let mut text = LayoutJob::simple_singleline(name.into(), FontId::proportional(10.0), palette.text);
    text.wrap = TextWrapping::truncate_at_width(rect.width() - 2.0);
    let text = painter.layout_job(text);
    painter.galley(rect.center() - text.size() / 2.0, text, palette.text);
}

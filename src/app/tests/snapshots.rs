//! A picture of every page, painted here from egui's triangles so that no graphics card is needed.

use super::*;
use crate::export::Picture;
use crate::testing::assert_snapshot;
use eframe::egui::ColorImage;
use eframe::egui::epaint::{Primitive, Vertex};

const SIZE: [usize; 2] = [1024, 640];

/// Blends one triangle over the pixels whose centres it holds.
fn paint(rgba: &mut [u8], corners: [Vertex; 3], clip: Rect, font: &ColorImage) {
    let [a, b, c] = corners.map(|corner| corner.pos);
    let cross = |from: Pos2, to: Pos2, point: Pos2| (to - from).rot90().dot(point - from);
    let bounds = Rect::from_points(&[a, b, c]).intersect(clip);
    let span =
        |axis: usize| bounds.min[axis].max(0.0) as usize..(bounds.max[axis].ceil() as usize).min(SIZE[axis]);
    for (x, y) in span(1).flat_map(|y| span(0).map(move |x| (x, y))) {
        // Slightly off centre, so that no pixel lies on the edge between two triangles.
        let point = Pos2::new(x as f32 + 0.503, y as f32 + 0.507);
        let weights =
            [cross(b, c, point), cross(c, a, point), cross(a, b, point)].map(|part| part / cross(a, b, c));
        if weights.iter().all(|weight| (0.0..=1.0).contains(weight)) {
            let mixed = |value: &dyn Fn(&Vertex) -> f32| {
                corners.iter().zip(weights).map(|(corner, weight)| weight * value(corner)).sum::<f32>()
            };
            let [u, v] = [0, 1].map(|axis| {
                ((mixed(&|corner| corner.uv[axis]) * font.size[axis] as f32) as usize)
                    .min(font.size[axis] - 1)
            });
            let ink = [0, 1, 2, 3].map(|channel| {
                mixed(&|corner| corner.color[channel].into()) * f32::from(font[(u, v)][channel]) / 255.0
            });
            for (channel, own) in rgba[4 * (y * SIZE[0] + x)..][..3].iter_mut().zip(ink) {
                *channel = (own + f32::from(*channel) * (1.0 - ink[3] / 255.0)).round() as u8;
            }
        }
    }
}

impl User {
    fn screenshot(&self) -> Picture {
        let (ctx, mut rgba) = (&self.harness.ctx, vec![255; 4 * SIZE[0] * SIZE[1]]);
        let font = ctx.fonts(|fonts| fonts.image());
        for part in ctx.tessellate(self.harness.output().shapes.clone(), 1.0) {
            let Primitive::Mesh(mesh) = part.primitive else { continue };
            for triangle in mesh.triangles() {
                paint(
                    &mut rgba,
                    triangle.map(|corner| mesh.vertices[corner as usize]),
                    part.clip_rect,
                    &font,
                );
            }
        }
        Picture { size: SIZE, rgba }
    }
}

#[test]
fn every_page_looks_as_it_did() {
    let mut user = User::at(bare_desktop(), vec2(SIZE[0] as f32, SIZE[1] as f32));
    user.harness.ctx.set_theme(egui::Theme::Light);
    for page in crate::pages::all() {
        user.harness.state_mut().screen.go_to(page);
        user.settle();
        // Scroll bars fade in.
        (0..10).for_each(|_| user.step());
        assert_snapshot(&format!("page-{}", page.name.to_lowercase().replace(' ', "-")), user.screenshot());
    }
}

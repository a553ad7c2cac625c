//! A chart's marker, level and zones, with their captions set clear of the curves.

use super::geometry::is_visible;
use super::{Chart, PlacedSeries, UnitPoint};

/// The share of the frame's height that a caption may need.
const EDGE: f64 = 0.12;

fn spots(placed: &[PlacedSeries]) -> impl Iterator<Item = &UnitPoint> {
    placed.iter().flat_map(|drawn| &drawn.spots).flatten()
}

impl Chart {
    /// Where the marker stands, if it is in view.
    pub fn marker_share(&self) -> Option<f64> {
        self.marker.map(|x| self.x.share(x)).filter(|&share| is_visible(share))
    }

    /// The zones in view: each one's lower and upper share, and whether it is shaded.
    pub fn zones_in_view(&self) -> impl Iterator<Item = ([f64; 2], bool)> {
        self.zones
            .iter()
            .enumerate()
            .map(|(index, (range, _))| (range.map(|end| self.y.share(end).clamp(0.0, 1.0)), index % 2 == 0))
    }

    /// The name of each zone that has room for a line of text, which takes `line` of the height, with the
    /// spot in it that is farthest from the curves.
    pub fn zone_captions(&self, placed: &[PlacedSeries], line: f64) -> Vec<(&'static str, UnitPoint)> {
        let room = |[x, y]: UnitPoint| {
            let near = spots(placed).filter(|spot| (spot[0] - x).abs() < 0.1).map(|spot| spot[1]);
            near.chain(self.level_share()).map(|height| (height - y).abs()).fold(line, f64::min)
        };
        let zones = self.zones_in_view().zip(&self.zones).filter(|(([low, high], _), _)| high - low >= line);
        let caption = |(([low, high], _), (_, name)): (([f64; 2], bool), &(_, &'static str))| {
            let places = [0.5, 0.1, 0.9]
                .into_iter()
                .flat_map(|x| [low + line / 2.0, high - line / 2.0, low.midpoint(high)].map(|y| [x, y]));
            // The level has a caption of its own.
            let is_clear =
                |[_, y]: UnitPoint| self.level_share().is_none_or(|level| (y - level).abs() > 1.5 * line);
            Some((
                *name,
                places.max_by(|a, b| is_clear(*a).cmp(&is_clear(*b)).then(room(*a).total_cmp(&room(*b))))?,
            ))
        };
        zones.filter_map(caption).collect()
    }

    /// Where the level lies, if it is in view.
    pub fn level_share(&self) -> Option<f64> {
        self.level.map(|level| self.y.share(self.y.coordinate(level.y))).filter(|&share| is_visible(share))
    }

    /// The level's words: each with the spot on the level where the curves leave it most room,
    /// and how many ems below that it stands.
    pub fn level_captions(&self, placed: &[PlacedSeries]) -> Vec<(&'static str, UnitPoint, f32)> {
        let Some((level, y)) = self.level.zip(self.level_share()) else { return Vec::new() };
        let place = |(text, side): (&'static str, f64)| {
            let room = |x: f64| {
                let near =
                    spots(placed).filter(|spot| (spot[0] - x).abs() < 0.12 && (spot[1] - y) * side > 0.005);
                near.map(|spot| (spot[1] - y).abs()).fold(0.15, f64::min)
            };
            let x = [0.5, 0.7, 0.3, 0.87, 0.13].into_iter().max_by(|a, b| room(*a).total_cmp(&room(*b)));
            (text, [x.unwrap_or_default(), y], -0.7 * side as f32)
        };
        // A lone word goes to the other side of a level that is at the edge of the frame.
        let is_turned = level.above.is_empty() && y < EDGE || level.below.is_empty() && y > 1.0 - EDGE;
        let up = if is_turned { -1.0 } else { 1.0 };
        [(level.above, up), (level.below, -up)]
            .into_iter()
            .filter(|(text, _)| !text.is_empty())
            .map(place)
            .collect()
    }
}

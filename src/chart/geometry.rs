//! A chart's curves as lines and marks in the unit square, ready for any canvas.

use super::{Chart, Mark, Point, Scale, Series, Trace};

/// Shares of the way along the x axis and up the y axis.
pub type Spot = [f64; 2];

const MARKS_PER_CURVE: usize = 6;
/// Dots closer than this many to an axis would merge into a thick line.
const MOST_DOTS: usize = 40;

impl Chart {
    /// The visible stretches of the series at `index`.
    pub fn lines(&self, index: usize) -> Vec<Vec<Spot>> {
        let spots = self.spots(index);
        let mut lines: Vec<Vec<Spot>> = Vec::new();
        let mut draw = |from, to| {
            if let Some([from, to]) = clipped(from, to) {
                match lines.last_mut() {
                    Some(line) if line.last() == Some(&from) => line.push(to),
                    _ => lines.push(vec![from, to]),
                }
            }
        };
        for pair in spots.windows(2) {
            let [Some(from), Some(to)] = *pair else { continue };
            if self.series[index].trace == Trace::Steps && from[1] != to[1] {
                let middle = f64::midpoint(from[0], to[0]);
                draw(from, [middle, from[1]]);
                draw([middle, from[1]], [middle, to[1]]);
                draw([middle, to[1]], to);
            } else {
                draw(from, to);
            }
        }
        lines
    }

    /// The marks on the series at `index`. Those of different series are staggered.
    pub fn marks(&self, index: usize) -> Vec<(Spot, Mark)> {
        let Series { style, trace, points, .. } = &self.series[index];
        let on_every_point = *trace == Trace::Dots && points.len() <= MOST_DOTS;
        let Some(mark) = style.mark.or(on_every_point.then_some(Mark::DOT)) else { return Vec::new() };
        let stride = if on_every_point { 1 } else { points.len().div_ceil(MARKS_PER_CURVE).max(1) };
        let offset = stride * (2 * index + 1) / (2 * self.series.len());
        let spots = self.spots(index).into_iter().skip(offset).step_by(stride).flatten();
        spots.filter(|spot| spot.iter().all(|&share| is_visible(share))).map(|spot| (spot, mark)).collect()
    }

    /// Where the marker stands, if it is in view.
    pub fn marker_share(&self) -> Option<f64> {
        self.marker.map(|x| self.x.share(x)).filter(|&share| is_visible(share))
    }

    /// Where the level lies, if it is in view.
    pub fn level_share(&self) -> Option<f64> {
        self.level
            .map(|level| self.y.share(self.y.scale.coordinate(level.y)))
            .filter(|&share| is_visible(share))
    }

    /// Equal counts would hide each other, so each scheme is set a little off the whole number.
    fn dodge(&self, series: &Series) -> f64 {
        let subjects = || self.legend.iter().map(|entry| entry.subject).filter(|subject| !subject.is_empty());
        let count = subjects().count() as f64;
        let place = subjects().position(|subject| subject == series.subject);
        place.map_or(0.0, |place| (0.06 * count).min(0.4) * ((place as f64 + 0.5) / count - 0.5))
    }

    fn spots(&self, index: usize) -> Vec<Option<Spot>> {
        let dodge = if self.y.scale == Scale::Whole { self.dodge(&self.series[index]) } else { 0.0 };
        let spot = |point: &Point| {
            let spot = [self.x.share(point.x), self.y.share(self.y.scale.coordinate(point.y?) + dodge)];
            spot.iter().all(|share| share.is_finite()).then(|| spot.map(|share| share.clamp(-1e6, 1e6)))
        };
        self.series[index].points.iter().map(spot).collect()
    }
}

fn is_visible(share: f64) -> bool {
    (-1e-9..=1.0 + 1e-9).contains(&share)
}

/// The part of a segment inside the unit square (Liang and Barsky, 1984).
fn clipped(from: Spot, to: Spot) -> Option<[Spot; 2]> {
    if from.iter().chain(&to).all(|&share| is_visible(share)) {
        return Some([from, to]);
    }
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (from, to) in from.into_iter().zip(to) {
        if from != to {
            let (at_0, at_1) = (-from / (to - from), (1.0 - from) / (to - from));
            (enter, leave) = (enter.max(at_0.min(at_1)), leave.min(at_0.max(at_1)));
        } else if !is_visible(from) {
            return None;
        }
    }
    let along = |t: f64| [0, 1].map(|i| from[i] * (1.0 - t) + to[i] * t);
    (enter < leave).then(|| [along(enter), along(leave)])
}

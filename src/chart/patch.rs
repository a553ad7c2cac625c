//! Filled areas, of which bars and maps are made, and what the pointer finds on a chart.

use super::{Chart, Style, UnitPoint};
use crate::math::Range;
use crate::model::choice::Candidate;
use crate::model::id::SubjectKey;

/// A tip is found within this share of the frame.
const REACH: f64 = 0.03;

#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    pub x: Range,
    /// At the start of `x`, and at its end. Those of a rectangle are the same.
    pub y: [Range; 2],
    /// As in a series.
    pub subject: SubjectKey,
    pub style: Style,
    /// What pointing at it says.
    pub text: String,
}

/// A point that says something of its own when pointed at.
#[derive(Clone, Debug, PartialEq)]
pub struct Tip {
    pub x: f64,
    pub y: f64,
    pub text: String,
    pub choice: Option<TipChoice>,
}

/// What a click on a tip offers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TipChoice {
    Candidate(Candidate),
    /// The system at this place on the front.
    Allocation(usize),
}

impl Chart {
    /// What is in view of a patch: its lower and upper corner at each end.
    pub fn corners(&self, patch: &Patch) -> Option<[[UnitPoint; 2]; 2]> {
        let side = |end: usize| {
            let x = self.x.share(patch.x[end]).clamp(0.0, 1.0);
            let [a, b] = patch.y[end].map(|y| self.y.share(y).clamp(0.0, 1.0));
            [[x, a.min(b)], [x, a.max(b)]]
        };
        let sides = [0, 1].map(side);
        let has_width = (sides[0][0][0] - sides[1][0][0]).abs() > 0.0;
        (has_width && sides.iter().any(|[low, high]| low[1] < high[1])).then_some(sides)
    }

    /// The index of the tip nearest to `spot`, if one is within reach.
    pub fn tip_near(&self, [x, y]: UnitPoint) -> Option<usize> {
        let distances = self.tips.iter().map(|tip| (self.x.share(tip.x) - x).hypot(self.y.share(tip.y) - y));
        distances
            .enumerate()
            .filter(|(_, distance)| *distance < REACH)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(index, _)| index)
    }

    /// What the tip or the patch at `spot` says.
    pub fn text_at(&self, spot: UnitPoint) -> Option<&str> {
        let holds = |patch: &&Patch| {
            self.corners(patch).is_some_and(|[start, end]| {
                let along = (spot[0] - start[0][0]) / (end[0][0] - start[0][0]);
                let [low, high] = [0, 1].map(|edge| start[edge][1] + along * (end[edge][1] - start[edge][1]));
                (0.0..=1.0).contains(&along) && (low..=high).contains(&spot[1])
            })
        };
        let tip = self.tip_near(spot).map(|index| self.tips[index].text.as_str());
        tip.or_else(|| self.patches.iter().rfind(holds).map(|patch| patch.text.as_str()))
    }

    /// Adds a patch, and `name` to the legend if its subject is new.
    pub fn add_patch(&mut self, name: &str, patch: Patch) {
        if self.legend.iter().all(|entry| entry.subject != patch.subject) {
            self.legend.push(super::LegendEntry {
                name: name.into(),
                subject: patch.subject,
                style: patch.style,
            });
        }
        self.patches.push(patch);
    }
}

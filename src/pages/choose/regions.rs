//! The regions of a plane in which a function has one value, with their edges found by bisection.
//!
//! Everything is in shares of the two axes.

use crate::math::Range;

/// The values along a vertical line.
#[derive(Clone)]
pub struct Column<T> {
    pub x: f64,
    /// At each of the heights that were asked for.
    pub samples: Vec<T>,
    /// Each value from the bottom up, with the height at which it ends.
    runs: Vec<(T, f64)>,
}

/// A piece of a region, whose upper and lower edges are straight.
pub struct Piece<T> {
    pub value: T,
    pub x: Range,
    /// At the start of `x`, and at its end.
    pub y: [Range; 2],
}

/// An edge that moves by more than this from one column to the next may be curved between them.
const STRAIGHT_RISE: f64 = 0.03;

pub struct Plane<'a, F> {
    pub value_at: F,
    /// Where each column is sampled, from the bottom up.
    pub heights: &'a [f64],
    /// How often the space between two samples is halved to place an edge.
    pub halvings: u32,
}

impl<T: Copy + PartialEq, F: Fn(f64, f64) -> T> Plane<'_, F> {
    pub fn column(&self, x: f64) -> Column<T> {
        let samples: Vec<T> = self.heights.iter().map(|&y| (self.value_at)(x, y)).collect();
        let mut runs = Vec::new();
        for (values, ys) in samples.windows(2).zip(self.heights.windows(2)) {
            self.find_edges(x, [(values[0], ys[0]), (values[1], ys[1])], self.halvings, &mut runs);
        }
        runs.extend(samples.last().map(|&value| (value, 1.0)));
        Column { x, samples, runs }
    }

    fn find_edges(&self, x: f64, [low, high]: [(T, f64); 2], halvings: u32, runs: &mut Vec<(T, f64)>) {
        let y = low.1.midpoint(high.1);
        if low.0 != high.0 && halvings == 0 {
            runs.push((low.0, y));
        } else if low.0 != high.0 {
            let middle = ((self.value_at)(x, y), y);
            self.find_edges(x, [low, middle], halvings - 1, runs);
            self.find_edges(x, [middle, high], halvings - 1, runs);
        }
    }

    /// The pieces between two columns. Where the columns are too unlike to be joined, more are put between them.
    pub fn between(&self, left: &Column<T>, right: &Column<T>, halvings: u32) -> Vec<Piece<T>> {
        let pairs = || left.runs.iter().zip(&right.runs);
        let has_same_runs = left.runs.len() == right.runs.len() && pairs().all(|(a, b)| a.0 == b.0);
        let x = left.x.midpoint(right.x);
        if has_same_runs && (halvings == 0 || pairs().all(|(a, b)| (a.1 - b.1).abs() < STRAIGHT_RISE)) {
            left.joined(right, [left.x, right.x]).collect()
        } else if halvings == 0 {
            left.joined(left, [left.x, x]).chain(right.joined(right, [x, right.x])).collect()
        } else {
            let middle = self.column(x);
            [(left, &middle), (&middle, right)]
                .into_iter()
                .flat_map(|(a, b)| self.between(a, b, halvings - 1))
                .collect()
        }
    }
}

impl<T: Copy> Column<T> {
    /// Its runs, stretched across `x` to the same runs of `other`.
    pub fn joined(&self, other: &Self, x: Range) -> impl Iterator<Item = Piece<T>> {
        self.runs.iter().zip(&other.runs).scan([0.0; 2], move |bottoms, (&(value, top), &(_, other_top))| {
            let [bottom, other_bottom] = std::mem::replace(bottoms, [top, other_top]);
            Some(Piece { value, x, y: [[bottom, top], [other_bottom, other_top]] })
        })
    }
}

#[test]
fn the_pieces_of_a_disc_have_its_area_and_fill_the_square() {
    let heights: Vec<_> = (0..=20).map(|step| f64::from(step) / 20.0).collect();
    let plane =
        Plane { value_at: |x: f64, y: f64| (x - 0.5).hypot(y - 0.5) < 0.37, heights: &heights, halvings: 5 };
    let columns: Vec<_> = heights.iter().map(|&x| plane.column(x)).collect();
    let mut areas = [0.0; 2];
    for Piece { value, x, y } in columns.windows(2).flat_map(|pair| plane.between(&pair[0], &pair[1], 5)) {
        areas[usize::from(value)] += (x[1] - x[0]) * (y[0][1] - y[0][0]).midpoint(y[1][1] - y[1][0]);
    }
    assert!((areas[0] + areas[1] - 1.0).abs() < 1e-12);
    assert!((areas[1] / (std::f64::consts::PI * 0.37 * 0.37) - 1.0).abs() < 3e-3, "{areas:?}");
}

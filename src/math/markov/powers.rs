//! A small chain carried across any number of steps, by squaring the matrix of one.
//!
//! Every entry is a sum of positive terms, and rescaling each row to sum to 1 stops rounding from
//! compounding.

/// The mass in each working state, then the mass that has failed, and then any sums that the chain keeps.
pub type MassVector = Vec<f64>;

/// The i-th matrix carries the chain across 2^i steps. It has a row for each working state.
pub struct Powers(Vec<Vec<MassVector>>);

impl Powers {
    pub fn new(one_step: Vec<MassVector>) -> Self {
        Self(vec![one_step])
    }

    /// All the mass in the first state.
    pub fn start(&self) -> MassVector {
        (0..self.0[0][0].len()).map(|state| f64::from(state == 0)).collect()
    }

    pub fn entries(&self) -> usize {
        self.0.len() * self.0[0].len().pow(2)
    }

    /// `row` after the whole part of `steps`.
    pub fn advance(&mut self, mut row: MassVector, steps: f64) -> MassVector {
        let mut next = row.clone();
        let (mut whole, mut exponent) = (steps.trunc(), 0);
        while whole > 0.0 {
            let half = (whole / 2.0).trunc();
            if whole > 2.0 * half {
                multiply(&row, self.power(exponent), &mut next);
                std::mem::swap(&mut row, &mut next);
            }
            (whole, exponent) = (half, exponent + 1);
        }
        row
    }

    fn power(&mut self, exponent: usize) -> &[MassVector] {
        while self.0.len() <= exponent {
            let last = &self.0[self.0.len() - 1];
            let squared = last.iter().map(|row| {
                let mut next = row.clone();
                multiply(row, last, &mut next);
                let masses = &mut next[..=last.len()];
                let total: f64 = masses.iter().sum();
                masses.iter_mut().for_each(|mass| *mass /= total);
                next
            });
            self.0.push(squared.collect());
        }
        &self.0[exponent]
    }
}

pub fn add_scaled(sum: &mut [f64], factor: f64, values: &[f64]) {
    sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// next = row · matrix, where what has failed or has been summed stays.
fn multiply(row: &[f64], matrix: &[MassVector], next: &mut [f64]) {
    next.fill(0.0);
    next[matrix.len()..].copy_from_slice(&row[matrix.len()..]);
    row.iter()
        .zip(matrix)
        .filter(|(mass, _)| **mass > 0.0)
        .for_each(|(&mass, from_there)| add_scaled(next, mass, from_there));
}

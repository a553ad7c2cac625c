//! Uniformisation run backward, which gives the survival from every start at one time.
//!
//! Where a system of fewer modules is a state of the larger one, one pass compares all sizes.

use super::chain::Chain;
use super::uniformisation::is_tail_negligible;
use crate::math::Survival;

/// Beyond this mean number of jumps, the first Poisson weight would come near underflow.
const MOST_JUMPS: f64 = 600.0;

/// For the chain's first `starts` states. `None` if it was cancelled, or if `time` is too long for it.
pub fn survivals(
    chain: &Chain,
    starts: usize,
    time: f64,
    is_cancelled: impl Fn() -> bool,
) -> Option<Vec<Survival>> {
    let mean = Some(time * chain.jump_rate()).filter(|&mean| mean <= MOST_JUMPS)?;
    let (step, failing) = (chain.backward_step(), chain.failure_chances());
    // For each state, the chances of being alive and of having failed after the jumps so far.
    let mut outcomes = vec![[1.0, 0.0]; chain.state_count()];
    let (mut next, mut sums, mut weight) = (outcomes.clone(), vec![[0.0; 2]; starts], (-mean).exp());
    for jumps in (1..).map(f64::from).take_while(|_| !is_cancelled()) {
        for ([r, q], [alive, failed]) in sums.iter_mut().zip(&outcomes) {
            (*r, *q) = (*r + weight * alive, *q + weight * failed);
        }
        weight *= mean / jumps;
        if jumps > mean
            && sums.iter().zip(&outcomes).all(|(&sum, outcome)| is_tail_negligible(weight, sum, outcome[0]))
        {
            return Some(sums.into_iter().map(|[r, q]| Survival::new(r, q)).collect());
        }
        step.multiply(&outcomes, &mut next);
        next.iter_mut().zip(&failing).for_each(|([_, failed], at_once)| *failed += at_once);
        std::mem::swap(&mut outcomes, &mut next);
    }
    None
}

//! The machine on the Fault lab's bench, and what has been done to it.

use crate::named::Named;
use crate::simulation::{Act, MOST_STEPS, Rig, Step};

#[derive(Clone, Debug, PartialEq)]
pub struct Lab {
    pub rig: &'static Rig,
    pub script: Vec<Step>,
    /// How many of the steps have been taken.
    pub position: usize,
}

#[derive(Debug, thiserror::Error)]
#[error("a timeline holds at most {MOST_STEPS} steps; start it afresh")]
pub struct TooManySteps;

impl Default for Lab {
    fn default() -> Self {
        Self::new(Named::known("self_purging"), Vec::new())
    }
}

impl Lab {
    pub fn new(rig: &'static Rig, script: Vec<Step>) -> Self {
        Self { rig, script, position: 0 }
    }

    /// Takes a step. Unless the script has that step next, the rest of it is dropped.
    pub fn act(&mut self, act: Act) -> Result<(), TooManySteps> {
        if self.position == MOST_STEPS {
            return Err(TooManySteps);
        }
        if self.script.get(self.position).is_none_or(|next| next.act != act) {
            self.script.truncate(self.position);
            self.script.push(Step { hours: None, act });
        }
        self.position += 1;
        Ok(())
    }
}

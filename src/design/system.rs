//! The changes that can be made to a design's system, and those that pass between it and the rows.

use super::Design;
use super::rows::BadRowEdit;
use crate::model::id::{Id, SubjectKey};
use crate::model::parameters::{FAILURE_RATE, MODULES, THRESHOLD};
use crate::model::schemes::Model;
use crate::model::system::{EntryProblem, SystemEdit};

#[derive(Debug, thiserror::Error)]
pub enum BadSystemEdit {
    #[error(transparent)]
    Entry(#[from] EntryProblem),
    #[error(transparent)]
    Row(#[from] BadRowEdit),
}

impl Design {
    pub(super) fn edit_system(&mut self, id: Id, edit: SystemEdit) -> Result<(), BadSystemEdit> {
        self.system = Some(self.system().edited(id, edit, &self.parameters, self.units)?.into());
        Ok(())
    }

    /// Sets Compare up for a block. Its rate, P and M go to the sliders, which no block follows in these.
    /// Its other values would move other blocks, and so are held by the rows.
    pub(super) fn study_block(&mut self, id: Id) -> Result<(), BadSystemEdit> {
        let block = self.system().entries()[self.system().index_of(id).ok_or(EntryProblem::Removed)?].clone();
        let p = block.parameters(&self.parameters);
        if !self.rows.iter().any(|row| row.scheme == block.scheme()) {
            self.add_scheme(block.scheme())?;
        }
        let own = [FAILURE_RATE, MODULES, THRESHOLD];
        for parameter in own
            .into_iter()
            .filter(|parameter| block.scheme().uses(parameter) && parameter.allows(p.get(parameter)))
        {
            self.parameters = self.parameters.with(parameter, p.get(parameter));
        }
        for row in &mut self.rows {
            row.held.release(FAILURE_RATE);
            let held = block
                .held
                .values()
                .filter(|(parameter, _)| !own.contains(parameter) && row.scheme.uses(parameter));
            held.for_each(|(parameter, value)| row.held.hold(parameter, value));
        }
        if let Some(row) = self.rows.iter_mut().find(|row| row.scheme == block.scheme()) {
            own.into_iter().for_each(|parameter| row.held.release(parameter));
        }
        Ok(())
    }

    pub(super) fn put_row_back(&mut self, key: SubjectKey, block: Id) -> Result<(), BadSystemEdit> {
        let row = self.row(key).ok_or(BadRowEdit::Removed)?.clone();
        self.edit_system(block, SystemEdit::TakeRow(row))
    }
}

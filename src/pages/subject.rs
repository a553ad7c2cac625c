//! What a plot has a curve for.

use super::summary::LegendKey;
use crate::chart::{Pen, Pens};
use crate::design::Design;
use crate::model::id::SubjectKey;
use crate::model::parameters::{Held, Parameters};
use crate::model::row::{Row, RowValues};
use crate::model::schemes::Scheme;

/// Something that has an R(t), with the parameters and the look of its curves.
#[derive(Clone)]
pub struct Subject<M> {
    pub id: SubjectKey,
    pub name: String,
    pub pen: Pen,
    pub model: M,
    pub parameters: Parameters,
    /// Those of them that do not follow the sliders.
    pub held: Held,
}

pub type ShownRow = Subject<&'static Scheme>;

impl ShownRow {
    pub fn of_scheme(scheme: &'static Scheme, parameters: Parameters) -> Self {
        Self {
            id: scheme.id.into(),
            name: scheme.name.into(),
            pen: Pen::of(scheme),
            model: scheme,
            parameters,
            held: Held::default(),
        }
    }

    pub fn of_row(row: &Row, shared: &Parameters, design: &Design, pens: &Pens) -> Self {
        let (id, name, held) = (row.key(), row.title(shared, design.units), row.held.clone());
        Self { id, name, pen: pens.get(id), model: row.scheme, parameters: held.over(shared), held }
    }

    /// The design's rows that are shown.
    pub fn shown(design: &Design) -> Vec<Self> {
        let pens = Pens::of(design);
        design.rows.iter().map(|row| Self::of_row(row, &design.parameters, design, &pens)).collect()
    }

    pub fn values(&self) -> RowValues {
        RowValues { key: self.id, scheme: self.model, parameters: self.parameters }
    }

    pub fn legend_key(&self) -> Option<LegendKey> {
        Some((self.id, self.pen))
    }
}

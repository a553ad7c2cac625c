//! What the Choose tab showed when each pin was made, drawn faintly beside what it shows now.

use crate::chart::{Chart, Colour, LegendEntry, Mark, Pen, Series, Style};
use crate::design::Design;
use crate::jobs::Engine;
use crate::pages::caption::pinned_values;

/// What `ask` makes of each pin's design.
pub fn of_pins<T>(design: &Design, engine: &mut Engine, ask: impl Fn(&Design, &mut Engine) -> T) -> Vec<T> {
    let pinned = design.pins.iter().map(|pin| Design {
        parameters: pin.parameters,
        rows: pin.rows.clone(),
        units: design.units,
        focus: design.focus,
        ..Design::default()
    });
    pinned.enumerate().map(|(index, pinned)| engine.in_scope(index, |engine| ask(&pinned, engine))).collect()
}

/// Adds some series for each pin. Marks tell the pins apart, if there are several.
pub fn add_pinned(chart: &mut Chart, design: &Design, series_of_pins: Vec<Vec<Series>>) {
    for (index, (pin, all)) in design.pins.iter().zip(series_of_pins).enumerate() {
        let mark = (design.pins.len() > 1).then_some(Mark(index));
        let Some(first) = all.first() else { continue };
        let pinned = |style: Style| Style { mark: style.mark.or(mark), is_pinned: true, ..style };
        let style = pinned(Style { pen: Pen(Colour::Ink, first.style.pen.1), ..first.style });
        chart.legend.push(LegendEntry { name: format!("Pinned: {}", pin.name), subject: "".into(), style });
        let changes = pinned_values(pin, design, |parameter| design.uses(parameter));
        chart
            .settings
            .extend((!changes.is_empty()).then(|| format!("pinned “{}”: {}", pin.name, changes.join(", "))));
        chart.series.extend(all.into_iter().map(|series| Series {
            id: format!("{} (pin {})", series.id, pin.name),
            name: format!("{} ({})", series.name, pin.name),
            style: pinned(series.style),
            band: Vec::new(),
            ..series
        }));
    }
}

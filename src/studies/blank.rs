//! What a study's chart starts from: its axes, and the values for its caption.

use crate::chart::{Axis, Chart, Scale, View};
use crate::design::{Design, Plot};
use crate::named::Named;
use crate::parameters::{Key, Parameter, Parameters};
use crate::units::{Form, Unit, format};

/// An axis with no unit, whose range is still to be set.
pub fn plain_axis(key: &'static str, name: &str, form: Form, scale: Scale) -> Axis {
    Axis::new(key, name, form, Unit::NONE, scale)
}

/// The values of some parameters, for a figure's caption.
pub fn settings_where(design: &Design, is_used: impl Fn(&'static Parameter) -> bool) -> Vec<String> {
    let Design { parameters: p, units, .. } = design;
    let mut settings: Vec<_> = p
        .given()
        .filter(|parameter| is_used(parameter))
        .map(|parameter| parameter.equation(p.get(parameter), p, *units))
        .collect();
    if Key::BETA_FACTOR.sets().all(is_used) {
        settings.push(format!("β-factor b = {}", beta_factor(p)));
    }
    settings
}

/// The same, by their keys.
pub fn settings(design: &Design, keys: &[&'static str]) -> Vec<String> {
    settings_where(design, |parameter| keys.contains(&parameter.principal().key))
}

/// The β-factor in effect, in percent.
pub fn beta_factor(p: &Parameters) -> String {
    Unit::PERCENT.show(p.beta_factor(), |percent| format::short(percent, 4))
}

/// A chart with a bar for each of `names`, from the top down.
pub fn bar_chart(x: Axis, names: Vec<String>, view: View) -> Chart {
    let range = view.y.unwrap_or([names.len().max(1) as f64 - 0.4, -0.6]);
    Chart::new(
        String::new(),
        x,
        Axis { categories: names, range, ..plain_axis("", "", Form::Plain, Scale::Whole) },
    )
}

/// An empty chart of `measure` against time, as the Compare tab would have it.
pub fn against_time(measure: &'static str, design: &Design, view: View, keys: &[&'static str]) -> Chart {
    let plot = Plot { view, ..Plot::new(Named::known(measure)) };
    let chart = Chart::new(
        String::new(),
        super::x_axis::axis(&plot, design),
        super::plot::y_axis(plot.measure, design),
    );
    Chart { marker: Some(design.parameters.mission_time), settings: settings(design, keys), ..chart }
}

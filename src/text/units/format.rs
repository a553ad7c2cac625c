//! Writing numbers for people to read. Whatever is written here can be typed back.

use super::Exact;
use crate::math::Survival;

/// `value` rounded to `digits` significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    if value.fract() == 0.0 && value.abs() < 10_f64.powi(digits as i32) {
        return value;
    }
    format!("{value:.*e}", digits - 1).parse().ok().filter(|v: &f64| v.is_finite()).unwrap_or(value)
}

/// At most `digits` significant digits: `20 000`, `0.022`, `1.5e-7`.
pub fn short(value: f64, digits: usize) -> String {
    let value = rounded(value, digits);
    if is_plain(value) { grouped(&value.to_string()) } else { format!("{value:e}") }
}

/// At least `digits` significant digits, zeros kept, so that a column lines up: `1.00`, `24 838`.
pub fn fixed(value: f64, digits: usize) -> String {
    let size = rounded(value, digits).abs();
    if size == 0.0 {
        "0".into()
    } else if (1e-3..1e7).contains(&size) {
        let decimals = (digits as f64 - 1.0 - size.log10().floor()).max(0.0) as usize;
        grouped(&format!("{value:.decimals$}"))
    } else {
        scientific(value, digits.min(3))
    }
}

/// Every digit: `100 000`.
pub fn count(count: u64) -> String {
    grouped(&count.to_string())
}

pub fn scientific(value: f64, digits: usize) -> String {
    if value == 0.0 { "0".into() } else { format!("{value:.*e}", digits - 1).trim_end_matches("e0").into() }
}

/// The fewest digits that read back as the same double, with no spaces.
pub fn exact(value: f64) -> String {
    if is_plain(value) { value.to_string() } else { format!("{value:e}") }
}

fn is_plain(value: f64) -> bool {
    value == 0.0 || (1e-4..1e9).contains(&value.abs())
}

/// A probability with up to `digits` significant digits of its distance from 0 or from 1.
pub fn chance(chance: Survival, digits: usize) -> String {
    match rounded(chance.q(), digits) {
        q if q >= 0.5 => short(chance.r(), digits),
        q if q > 0.0 && q < 1e-9 => format!("1 − {q:e}"),
        q => grouped(&one_minus(q)),
    }
}

/// A probability for a column: five decimals, and as many more as its nines need.
pub fn chance_fixed(chance: Survival) -> String {
    match chance.q() {
        0.0 => "1".into(),
        q if q < 1e-8 => format!("1 − {q:.1e}"),
        _ if chance.r() < 1e-3 => scientific(chance.r(), 3),
        q => grouped(&format!("{:.*}", (1.0 - q.log10().floor()).max(5.0) as usize, chance.r())),
    }
}

/// Text that reads back as the same probability and the same complement.
pub fn chance_exact(chance: Survival) -> String {
    match chance.q() {
        q if q >= chance.r() => exact(chance.r()),
        q if q > 0.0 && q < 1e-30 => format!("1-{q:e}"),
        q => one_minus(q),
    }
}

fn one_minus(q: f64) -> String {
    let q: Exact = format!("{q:e}").parse().unwrap_or_default();
    (Exact::from(1) - q).normalized().to_plain_string()
}

/// `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// No more than `most` characters of a user's text.
pub fn elided(text: &str, most: usize) -> String {
    let is_cut = text.chars().nth(most).is_some();
    text.chars()
        .take(most - usize::from(is_cut))
        .map(|c| if c.is_control() { ' ' } else { c })
        .chain(is_cut.then_some('…'))
        .collect()
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A power of ten with a raised exponent, such as `10⁻⁴`.
pub fn power_of_ten(exponent: i32) -> String {
    let raised = |c: char| c.to_digit(10).and_then(|d| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(d as usize)).unwrap_or('⁻');
    "10".chars().chain(exponent.to_string().chars().map(raised)).collect()
}

/// Spaces between the threes of a plain decimal, on each side that has enough digits to need them.
pub fn grouped(decimal: &str) -> String {
    let (sign, unsigned) = decimal.strip_prefix('-').map_or(("", decimal), |rest| ("−", rest));
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let mut text = String::from(sign);
    for (index, digit) in whole.char_indices() {
        if whole.len() > 4 && index > 0 && (whole.len() - index) % 3 == 0 {
            text.push(' ');
        }
        text.push(digit);
    }
    for (index, digit) in fraction.char_indices() {
        if index == 0 {
            text.push('.');
        } else if fraction.len() > 5 && index % 3 == 0 {
            text.push(' ');
        }
        text.push(digit);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nines_never_round_to_one() {
        assert_eq!(chance_fixed(Survival::failing(3e-7)), "0.999 999 70");
        assert_eq!(chance_fixed(Survival::failing(1.14e-21)), "1 − 1.1e-21");
        assert_eq!(chance_fixed(Survival::failing(0.004_91)), "0.99509");
        assert_eq!(chance(Survival::failing(3e-7), 6), "0.999 999 7");
        assert_eq!(chance_exact(Survival::failing(1e-20)), "0.99999999999999999999");
    }

    #[test]
    fn numbers_are_grouped_with_spaces() {
        assert_eq!(short(20_000.0, 6), "20 000");
        assert_eq!(short(1.5e-7, 6), "1.5e-7");
        assert_eq!(fixed(24_838.2, 4), "24 838");
        assert_eq!(fixed(0.999_96, 3), "1.00");
        assert_eq!(power_of_ten(-12), "10⁻¹²");
    }
}

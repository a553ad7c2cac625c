//! Verilog expressions. Each operator becomes a gate, and a run of one operator becomes one wide gate.

use super::Reader;
use crate::model::circuit::{Gate, MOST_PINS, Op, ParseErrorKind};

/// An expression's bits, the least significant first, as gates that have no net yet.
pub type Value = Vec<Gate>;

const DEEPEST_NESTING: usize = 100;
pub const WIDEST: usize = 65_536;

/// From the loosest to the tightest: the spellings, the operation, and whether it is a logical one.
const OPERATORS: [(&[&str], Op, bool); 5] = [
    (&["||"], Op::Or, true),
    (&["&&"], Op::And, true),
    (&["|"], Op::Or, false),
    (&["^", "~^", "^~"], Op::Xor, false),
    (&["&"], Op::And, false),
];

impl Reader<'_, '_> {
    pub(super) fn expression(&mut self) -> Result<Value, ParseErrorKind> {
        let condition = self.binary(0)?;
        if !self.tokens.accept("?") {
            return Ok(condition);
        }
        let select = self.reduced(condition, Op::Or);
        let select = self.module.net_of(select);
        let if_one = self.nested(Self::expression)?;
        self.tokens.expect(":")?;
        let if_zero = self.nested(Self::expression)?;
        let pairs = self.columns(vec![if_one, if_zero])?;
        let choose = |pair: Vec<usize>| {
            let terms = [(true, pair[0]), (false, pair[1])]
                .map(|(is_one, net)| self.module.product(&[(select, is_one), (net, true)]));
            Gate::new(Op::Or, false, self.nets_of(terms.into()))
        };
        Ok(pairs.into_iter().map(choose).collect())
    }

    /// The nets that an expression stands for.
    pub(super) fn nets(&mut self) -> Result<Vec<usize>, ParseErrorKind> {
        let value = self.expression()?;
        Ok(self.nets_of(value))
    }

    pub(super) fn nets_of(&mut self, value: Value) -> Vec<usize> {
        value.into_iter().map(|bit| self.module.net_of(bit)).collect()
    }

    /// The parser recurses, so nesting has a limit. Chains of gates have none.
    fn nested(
        &mut self,
        read: fn(&mut Self) -> Result<Value, ParseErrorKind>,
    ) -> Result<Value, ParseErrorKind> {
        if self.depth == DEEPEST_NESTING {
            return Err(ParseErrorKind::Unsupported(format!(
                "an expression nested more than {DEEPEST_NESTING} deep"
            )));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn binary(&mut self, level: usize) -> Result<Value, ParseErrorKind> {
        let Some(&(spellings, op, is_logical)) = OPERATORS.get(level) else { return self.unary() };
        let first = self.binary(level + 1)?;
        if !spellings.contains(&self.tokens.next) {
            return Ok(first);
        }
        let (mut bits, mut operands, mut inverts) = (first.len(), vec![first], false);
        while spellings.contains(&self.tokens.next) && bits <= MOST_PINS {
            inverts ^= self.tokens.take().contains('~');
            operands.push(self.binary(level + 1)?);
            bits += operands[operands.len() - 1].len();
        }
        if bits > MOST_PINS {
            return Err(ParseErrorKind::TooLarge);
        }
        if is_logical {
            operands = operands.into_iter().map(|operand| vec![self.reduced(operand, Op::Or)]).collect();
        }
        Ok(self.columns(operands)?.into_iter().map(|inputs| Gate::new(op, inverts, inputs)).collect())
    }

    fn unary(&mut self) -> Result<Value, ParseErrorKind> {
        self.module.check_size()?;
        let (reduction, inverts) = match self.tokens.next {
            "~" => (None, true),
            "&" | "~&" => (Some(Op::And), self.tokens.next != "&"),
            "|" | "~|" | "!" => (Some(Op::Or), self.tokens.next != "|"),
            "^" | "~^" | "^~" => (Some(Op::Xor), self.tokens.next != "^"),
            _ => return self.primary(),
        };
        self.tokens.take();
        let mut value = self.nested(Self::unary)?;
        if let Some(op) = reduction {
            value = vec![self.reduced(value, op)];
        }
        Ok(if inverts { value.into_iter().map(Gate::inverted).collect() } else { value })
    }

    fn primary(&mut self) -> Result<Value, ParseErrorKind> {
        if self.tokens.accept("(") {
            let value = self.nested(Self::expression)?;
            return self.tokens.expect(")").map(|()| value);
        }
        if self.tokens.accept("{") {
            let mut value = self.nested(Self::expression)?;
            while self.tokens.accept(",") && value.len() <= WIDEST {
                value.splice(..0, self.nested(Self::expression)?);
            }
            return self.tokens.expect("}").map(|()| value);
        }
        if !self.tokens.is_at_name() {
            let value = constant(self.tokens.next)
                .ok_or_else(|| ParseErrorKind::syntax("a net or a constant", self.tokens.next))?;
            self.tokens.take();
            return Ok(value);
        }
        let name = self.tokens.name()?;
        let range = self.range()?.or_else(|| self.ranges.get(name).copied());
        Ok(self.bits(name, range).into_iter().map(Gate::buffer).collect())
    }

    fn reduced(&mut self, mut value: Value, op: Op) -> Gate {
        let is_one_bit = value.len() == 1;
        value.pop_if(|_| is_one_bit).unwrap_or_else(|| Gate::new(op, false, self.nets_of(value)))
    }

    /// For each bit, the operands' nets.
    fn columns(&mut self, operands: Vec<Value>) -> Result<Vec<Vec<usize>>, ParseErrorKind> {
        let widest = |wanted: bool| {
            operands.iter().filter(|operand| is_constant(operand) == wanted).map(Vec::len).max()
        };
        let width = widest(false).or(widest(true)).unwrap_or(1);
        let mut columns = vec![Vec::new(); width];
        for operand in operands {
            columns
                .iter_mut()
                .zip(self.nets_of(fitted(operand, width)?))
                .for_each(|(column, net)| column.push(net));
            self.module.check_size()?;
        }
        Ok(columns)
    }
}

fn is_constant(value: &Value) -> bool {
    value.iter().all(|bit| bit.inputs.is_empty())
}

/// `value` at `width` bits. Only a constant is stretched or cut: for nets it is most likely a mistake.
pub fn fitted(mut value: Value, width: usize) -> Result<Value, ParseErrorKind> {
    if value.len() != width && !is_constant(&value) {
        return Err(ParseErrorKind::Unsupported(format!(
            "an operand of {} bits where {width} are needed",
            value.len()
        )));
    }
    value.resize(width, Gate::constant(false));
    Ok(value)
}

/// `0`, `1'b1` or `8'h0f`. An x or a z is taken as 0.
fn constant(text: &str) -> Option<Value> {
    let text = text.to_lowercase().replace('_', "");
    let (width, number) = text.split_once('\'').unwrap_or(("", &text));
    let (base, digits) = if text.contains('\'') { number.split_at_checked(1)? } else { ("d", number) };
    let bits_of = |value: u64, count: u32| (0..count).map(move |bit| Gate::constant(value >> bit & 1 == 1));
    let value: Value =
        match [("d", 0), ("b", 1), ("o", 3), ("h", 4)].into_iter().find(|(known, _)| *known == base)?.1 {
            0 => digits.parse().ok().map(|value: u64| bits_of(value, value.max(1).ilog2() + 1).collect())?,
            bits => {
                let digit = |c| if matches!(c, 'x' | 'z') { Some(0) } else { char::to_digit(c, 1 << bits) };
                digits
                    .chars()
                    .rev()
                    .map(digit)
                    .collect::<Option<Vec<_>>>()?
                    .into_iter()
                    .flat_map(|digit| bits_of(digit.into(), bits))
                    .collect()
            }
        };
    let width = if width.is_empty() { value.len() } else { width.parse().ok()? };
    fitted(value, Some(width).filter(|width| (1..=WIDEST).contains(width))?).ok()
}

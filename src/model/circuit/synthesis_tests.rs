//! What synthesis tools write. `.ci/check-netlists.py` runs the tools themselves.

use super::tests::{read, truth_tables};
use super::*;

fn tables(file: &str, text: &str) -> Vec<String> {
    truth_tables(&read(file, text).unwrap())
}

#[test]
fn expressions_follow_the_rules_for_widths_and_signs() {
    // y, as a number, for a = 0, 1, 2 and 3.
    for (expression, expected) in [
        ("a & ~0", [0, 1, 2, 3]),
        ("~a", [15, 14, 13, 12]),
        ("{~a}", [3, 2, 1, 0]),
        ("~1'b0", [15; 4]),
        ("$signed(a)", [0, 1, 14, 15]),
        ("$signed(a) | 1'b0", [0, 1, 2, 3]),
        ("2'sb10 ^ 0", [14; 4]),
        ("{2{a[0], 1'b1}}", [5, 15, 5, 15]),
        ("a == 2", [0, 0, 1, 0]),
        ("~a != 1", [1; 4]),
        ("a << 2 >> 1", [0, 2, 4, 6]),
        ("4'h9 >> a", [9, 4, 2, 1]),
        ("a << a", [0, 2, 8, 8]),
        ("a ? 4 'h c : !a", [1, 12, 12, 12]),
    ] {
        let tables = tables(
            "e.v",
            &format!("module m(input [1:0] a, output [3:0] y); assign y = {expression}; endmodule"),
        );
        let y = |a: usize| tables.iter().rev().fold(0, |y, table| 2 * y + table.as_bytes()[a] - b'0');
        assert_eq!([0, 1, 2, 3].map(y), expected, "{expression}");
    }
}

#[test]
fn each_form_of_an_and_gate_is_one() {
    let ports = "module m(input a, b, output y);";
    for (file, text) in [
        ("a.v", format!("`define B b // c\n`ifndef B\nx\n`ifdef B\nx\n`else\nx\n`endif\n`elsif B\n{ports} assign y = a & `B; endmodule\n`else\nx\n`endif")),
        ("a.v", format!("(* src = \"*) //\", top = 1 *) {ports} and #(1:2:3) (y, a, b, 1); specify (a => y) = 1; endspecify endmodule module n(output y); buf (y, 0); endmodule")),
        ("a.v", format!("{ports} \\$_ANDNOT_ g(.A(a), .B(~b), .Y(y));\n// synopsys translate_off\nreal r;\n// synopsys translate_on\nendmodule")),
        ("a.v", format!("{ports} \\$lut #(.LUT(4'h8), .WIDTH(2)) g(.A({{b, a}}), .Y(y)); endmodule")),
        ("a.v", "module m(input [1:0] a, output y); wire \\a[0] = a[1]; assign y = \\a[0] & a[0]; endmodule".into()),
        ("a.blif", ".model g\n.inputs p\n.outputs q\n.conn p q\n.model m\n.inputs a b\n.outputs y\n.subckt g p=b q=c\n.subckt $lut A[0]=a A[1]=c Y=y\n.param LUT 1000".into()),
        ("a.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = LUT 0x2 (b, gnd)\ny = MUX(a, n, gnd)".into()),
        ("a.pla", ".i 2\n.o 1\n.ilb y0 x0\n.na demo\n.type dr\n0- 0\n10 -".into()),
        ("a.aig", "aig 3 2 0 0 1 1\n6\n\x02\x02b0 y\ncn\0\0\0\x02m\0".into()),
    ] {
        assert_eq!(tables(file, &text), ["0001"], "{text}");
    }
}

#[test]
fn logic_that_reaches_no_output_is_dropped_with_a_note() {
    let circuit =
        read("d.v", "module m(input a, output y); assign y = ~a, v = u, w = a ^ 1'bz; endmodule").unwrap();
    assert_eq!(circuit.gates.len(), 1);
    assert!(
        circuit.notes[0].starts_with("x and z") && circuit.notes[1].starts_with("2 gates"),
        "{:?}",
        circuit.notes
    );
}

const LIBERTY: &str = r#"/* cells */ library (demo) { capacitive_load_unit (1, pf)
  cell (AO) { area : 1
    pin (A, B, C) { direction : input; }
    pin (Y) { function : "A B' + \
       C"; timing () { values ("1, 2"); function : "0"; } } }
  cell (FF) { ff (IQ, IQN) { next_state : "D"; clocked_on : CK; clear : "!RN"; }
    pin (D) { } pin (CK) { } pin (RN) { } pin (Q) { function : "IQ"; } pin (QN) { function : "IQN"; } }
  cell (TRI) { pin (Y) { function : "A"; three_state : "E"; } } }"#;

fn mapped(library: &str, file: &str, text: &str) -> Result<Circuit, String> {
    let circuit = Library::from_text(library, "cells".as_ref())
        .and_then(|library| Circuit::from_bytes(text.as_bytes(), file.as_ref(), None, &library));
    circuit.map_err(|error| error.to_string())
}

#[test]
fn library_cells_become_their_functions() {
    let blif = ".inputs a b c\n.outputs y\n.gate AO A=a B=b C=c Y=y";
    for library in [LIBERTY, "# cells\nGATE AO 3 Y = A*!B\n+C; PIN * UNKNOWN 1 9 1 0 1 0"] {
        assert_eq!(truth_tables(&mapped(library, "m.blif", blif).unwrap()), ["01001111"]);
    }
    for (library, blif, cause) in [
        (LIBERTY, ".outputs y\n.gate TRI Y=y", "line 2: the cell `TRI`, which has a three-state output,"),
        ("GATE AO 1 Y=A+;", blif, "line 3: in the library's cell `AO`, expected a pin"),
        ("library (x) {\ncell (AO) {", blif, "cells, line 2: expected `}`"),
        ("hello", blif, "expected a Liberty `cell` or a genlib `GATE`"),
    ] {
        let message = mapped(library, "m.blif", blif).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn one_flip_flop_has_the_same_gates_in_every_form_and_no_clock() {
    let module = |body| format!("module m(input c, r, d, output q); {body} endmodule");
    for (file, text) in [
        ("f.v", module("reg q = 1; always @(posedge c or negedge r) if (!r) q <= 0; else q <= #1 d;")),
        ("f.v", module("initial q = 0; always @(posedge c) begin q <= d; if (r == 0) q <= 0; end")),
        ("f.v", module("FF f(.CK(c), .RN(r), .D(d), .Q(q), .QN());")),
        ("f.blif", ".inputs c r d\n.outputs q\n.subckt $_SDFF_PN0_ C=c R=r D=d Q=q".into()),
    ] {
        let circuit = mapped(LIBERTY, file, &text).unwrap();
        assert_eq!(truth_tables(&circuit), ["00001111", "00010001"], "{text}");
        assert_eq!((circuit.gates.len(), circuit.clocks), (1, vec![(0, "c".into())]), "{text}");
    }
}

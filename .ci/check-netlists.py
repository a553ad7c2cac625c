"""Takes designs through Yosys and ABC, and checks that the program finds one function in every file they write.

Usage: python3 .ci/check-netlists.py PROGRAM
"""

import random
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

DESIGNS = Path(__file__).resolve().parent / "netlists"
PROGRAM = str(Path(sys.argv[1]).resolve())
LIBERTY, GENLIB = DESIGNS / "cells.lib", DESIGNS / "cells.genlib"

FLAT = "synth -flatten -top top"
YOSYS_FLOWS = {
    "flat.v": f"{FLAT}; write_verilog",
    "nested.v": "synth -top top; write_verilog",
    "nested.blif": "synth -top top; write_blif",
    "cells.v": f"{FLAT}; write_verilog -noexpr",
    "cells.blif": f"{FLAT}; write_blif -icells -conn",
    "complex.v": f"{FLAT}; abc -g cmos4,NMUX; write_verilog -noexpr",
    "lut.v": f"{FLAT}; abc -lut 4; write_verilog",
    "lut-cells.v": f"{FLAT}; abc -lut 4; write_verilog -noexpr",
    "lut.blif": f"{FLAT}; abc -lut 4; write_blif -icells -param",
    "mapped.v": f"{FLAT}; dfflibmap -liberty {LIBERTY}; abc -liberty {LIBERTY}; clean; write_verilog",
}
ABC_FLOWS = {
    "abc.v": "write_verilog",
    "abc.bench": "if -K 4; write_bench",
    "abc.aig": "zero; write_aiger -s",
    "gia.aig": "zero; &get -n; &w",
    "genlib.blif": f"read_library {GENLIB}; map; write_blif",
}


def run(*command: str) -> str:
    done = subprocess.run(command, capture_output=True, text=True, cwd=folder, check=False)
    if done.returncode:
        sys.exit(f"{shlex.join(command)}\n{done.stdout}{done.stderr}")
    return done.stdout


def yosys(script: str, source: str) -> None:
    run("yosys", "-q", "-p", f"read_verilog {source}; {script}")


def assert_same(a: str, b: str, *options: str) -> None:
    """`diversity` refuses circuits that differ in function."""
    run(PROGRAM, "diversity", a, b, *options)


def check_design(source: Path) -> int:
    """The reference has plain flip-flops and covers, so Yosys and not the program has resolved the resets."""
    yosys(f"{FLAT}; dffunmap; write_blif reference.blif", str(source))
    for name, script in YOSYS_FLOWS.items():
        yosys(f"{script} {name}", str(source))
        assert_same("reference.blif", name, "--library", str(LIBERTY))
    for name, script in ABC_FLOWS.items():
        run("berkeley-abc", "-q", f"read reference.blif; strash; {script} {name}")
        assert_same("reference.blif", name, "--library", str(GENLIB))
    return len(YOSYS_FLOWS) + len(ABC_FLOWS)


def follow_advice(source: str, reference: str) -> None:
    """Runs the command that the refusal of `source` gives."""
    refusal = subprocess.run([PROGRAM, "diversity", source], capture_output=True, text=True, cwd=folder, check=False)
    advice = re.search(r"yosys -p .*", refusal.stderr)
    if not advice:
        sys.exit(f"no advice for {source}: {refusal.stderr}")
    run(*shlex.split(advice[0].replace("TOP", "top")))
    assert_same(reference, "gates.blif")


def expression(draw: random.Random, depth: int) -> str:
    def part() -> str:
        return expression(draw, depth - 1)

    if depth == 0:
        return draw.choice(["a", "b", "s", "c", "a[1]", "b[1:0]", "0", "1", "5", "3'b101", "2'sb10", "4'h9"])
    binary = draw.choice(["&", "|", "^", "~^", "&&", "||", "==", "!=", "<<", ">>"])
    unary = draw.choice(["~", "~", "!", "&", "|", "^", "~&", "$signed", "$unsigned"])
    forms = [
        f"({part()} {binary} {part()})",
        f"({part()} {binary} {part()} {draw.choice('&|^')} {part()})",
        f"({unary}({part()}))",
        f"({part()} ? {part()} : {part()})",
        f"{{{draw.choice('abs')}, {{2{{~^({part()}), c}}}}}}",
    ]
    return draw.choice(forms)


def check_expressions(seed: int, count: int) -> None:
    draw = random.Random(seed)
    outputs = ", ".join(f"output [{draw.randrange(6)}:0] y{index}" for index in range(count))
    lines = "".join(f"assign y{index} = {expression(draw, draw.randint(1, 3))};\n" for index in range(count))
    ports = "input [1:0] a, input [2:0] b, input signed [1:0] s, input c"
    Path(folder, "random.v").write_text(f"module top({ports}, {outputs});\n{lines}endmodule\n")
    yosys("techmap; opt -fast; write_blif random.blif", "random.v")
    Path(folder, "one.txt").write_text("0" * 8)
    assert_same("random.v", "random.blif", "--trace", "one.txt")


with tempfile.TemporaryDirectory() as folder:
    files = sum(check_design(source) for source in sorted(DESIGNS.glob("*.v")))
    selector = str(DESIGNS / "selector.v")
    yosys(f"{FLAT}; write_blif reference.blif; write_json own.json", selector)
    yosys("synth_xilinx -flatten -noiopad -top top; write_verilog vendor.v", selector)
    for refused in [selector, "own.json", "vendor.v"]:
        follow_advice(refused, "reference.blif")
    for seed in range(20):
        check_expressions(seed, 15)
    print(f"{files} netlists, 3 conversions and 300 expressions agree.")

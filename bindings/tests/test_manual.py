"""The examples in the manual."""

import re
import sys

from support import ROOT, TARGET, run


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def test_the_python_runs():
    assert "levels" in run(sys.executable, "-c", "".join(blocks("python.md", "python")))


def test_the_c_passes(tmp_path):
    [body] = blocks("scoreboard.md", "c")
    source, program = tmp_path / "manual.c", tmp_path / "manual"
    source.write_text(f'#include <stdio.h>\n#include "renorm.h"\nint main(void) {{\n{body}}}\n')
    library = [TARGET / "release/librenorm.a", "-lstdc++", "-lm", "-ldl", "-pthread"]
    run("cc", "-Ibindings/c/include", source, *library, "-o", program)
    assert run(program) == ""


def test_a_bind_by_hand_judges_a_core_with_other_names_and_widths(tmp_path):
    bench = tmp_path / "bench.sv"
    design = (ROOT / "bindings/tests/other_names.sv").read_text()
    bench.write_text(design + blocks("scoreboard.md", "systemverilog")[1])
    settings = [f"BENCH={bench}", "RTL=", "OUT=build/other-names", "FLAGS=-Wno-style"]
    assert "range-enc passes: 0 symbols, 1 beats" in run("make", "-C", "examples/dpi", *settings)
    printed = run(ROOT / "examples/dpi/build/other-names/bench", "+wrong", fails=True)
    assert "m_axis_tdata[31:24] of beat 0: expected 0x0, got 0x1" in printed

import os
import shutil

import pytest
from support import CORES, ROOT, plant, run, sources

EXAMPLE = ROOT / "examples/dpi"
FOLDER = ROOT / "bindings/systemverilog"
PACKAGE = [FOLDER / f"renorm_{name}.sv" for name in ["pkg", "unknowns", "checker"]]


def make(*arguments, fails=False):
    return run("make", "-C", EXAMPLE, *arguments, fails=fails)


def test_the_example_passes_and_a_run_that_compares_nothing_does_not():
    assert "range-enc passes" in make()
    printed = run(EXAMPLE / "build/checked/bench", "+streams=0", fails=True)
    assert "the run compared nothing" in printed and "passes" not in printed


def test_the_example_fails_on_a_planted_fault(tmp_path):
    plant(tmp_path, "range/rn_range_byte_out.v", "low[15:8]", "{low[8], low[15:9]}")
    rtl = " ".join(map(str, sources("range-enc", tmp_path)))
    printed = make(f"RTL={rtl}", "OUT=build/planted", fails=True)
    assert "range-enc CONTEXTS=16 WINDOW=5: wrong beat at bin" in printed
    assert "passes" not in printed


def test_the_package_works_without_the_checker():
    bench = f"BENCH={ROOT}/bindings/tests/direct.sv"
    printed = make(bench, "RTL=", "OUT=build/direct", "FLAGS=-Wno-DECLFILENAME")
    assert "m_axis_tuser of beat 0: expected 0x0, got 0x4" in printed


@pytest.mark.parametrize("core", CORES)
def test_one_bind_fits_each_core(tmp_path, core):
    top, macro = sources(core)[0].stem, core.upper().replace("-", "_")
    bind = tmp_path / "bind.sv"
    bind.write_text(f'`include "renorm_checks.svh"\nbind {top} `RENORM_CHECK_{macro};\n')
    home = EXAMPLE / "build/verilator"
    flags = ["--lint-only", "-Wall", "-Wno-PROCASSINIT", f"-I{FOLDER}", "--top-module", top]
    files = [*PACKAGE, bind, *sources(core)]
    run(home / "bin/verilator_bin", *flags, *files, env={**os.environ, "VERILATOR_ROOT": home})


@pytest.mark.skipif(not shutil.which("iverilog"), reason="Icarus Verilog is missing")
def test_unknown_values_are_found(tmp_path):
    run("iverilog", "-g2012", "-o", tmp_path / "test", PACKAGE[1], "bindings/tests/unknowns.sv")
    assert "PASS" in run("vvp", "-n", tmp_path / "test")

"""That the example passes is shown by `make test-bindings`, which runs it before these."""

import pytest
from support import ROOT, plant, run


@pytest.mark.parametrize(
    "right, wrong, words",
    [
        ("low[15:8]", "low[16:9]", "range-enc: wrong beat at bin"),
        (".m_ready(m_axis_tready)", ".m_ready(1'b1)", "Mismatch"),
        ("low_byte_q : top_byte, last_q,", "low_byte_q : top_byte, 1'b0,", "lacks a tlast"),
    ],
    ids=["wrong byte", "ignores tready", "no tlast"],
)
def test_the_example_fails_on_a_planted_fault(tmp_path, right, wrong, words):
    plant(tmp_path, "range/rn_range_byte_out.v", right, wrong)
    settings = [f"RTL={tmp_path}/rtl", "CORES=range-enc"]
    printed = run("make", "-C", ROOT / "examples/cocotb", "-o", "install", *settings, fails=True)
    assert words in printed and "FAIL range-enc" in printed

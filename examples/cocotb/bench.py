"""One bench for every core: cocotbext-axi drives it with pauses, and the scoreboard judges it."""

import logging
import os
from collections.abc import Iterator
from random import Random
from typing import Any

import cocotb
import renorm
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotbext.axi import AxiStreamBus, AxiStreamMonitor, AxiStreamSink, AxiStreamSource
from renorm.axis import Checker
from stimulus import STIMULUS


def pauses(random: Random) -> Iterator[bool]:
    """Spells in which a port never, sometimes or mostly pauses."""
    while True:
        share = random.choice([0, 0.3, 0.9])
        yield from (random.random() < share for _ in range(40))


def attach(kind: Any, dut: Any, prefix: str) -> Any:
    bus = AxiStreamBus.from_prefix(dut, prefix)
    return kind(bus, dut.clk, dut.rst, byte_lanes=None if hasattr(bus, "tkeep") else 1)


@cocotb.test()
async def streams_with_pauses(dut: Any) -> None:
    core, random = os.environ["CORE"], Random(cocotb.RANDOM_SEED)
    logging.getLogger(f"cocotb.{dut._name}").setLevel(logging.WARNING)
    inputs = ["s_axis", "s_axis_req"] if hasattr(dut, "s_axis_req_tdata") else ["s_axis"]

    dut.rst.value = 1
    Clock(dut.clk, 10, "ns").start(start_high=False)
    await ClockCycles(dut.clk, 2)
    sources = {prefix: attach(AxiStreamSource, dut, prefix) for prefix in inputs}
    sink = attach(AxiStreamSink, dut, "m_axis")
    monitors = {prefix: attach(AxiStreamMonitor, dut, prefix) for prefix in inputs}
    for port in [*sources.values(), sink]:
        port.set_pause_generator(pauses(random))
    checker = Checker(renorm.Scoreboard(core), m_axis=sink, **monitors)
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0

    for _ in range(1 if core.startswith("hevc") else 4):
        frames = STIMULUS[core](random)
        for prefix, source in sources.items():
            for frame in getattr(frames, prefix):
                source.send_nowait(frame)
    counts = await checker.finish()
    assert all(source.idle() for source in sources.values())
    cocotb.log.info(f"{core} passes: {counts.symbols} symbols, {counts.beats} beats compared")

"""Hooks a scoreboard to cocotbext-axi's monitors."""

from collections.abc import Callable

import cocotb
from cocotb.triggers import ClockCycles
from cocotbext.axi import AxiStreamMonitor

from ._native import Counts, Mismatch, Scoreboard

__all__ = ["Checker"]

# Longer than any core's latency, so that a surplus beat has time to show.
_QUIET_CYCLES = 100


class Checker:
    """Hands every frame of the monitors to the scoreboard. A mismatch fails the running test.

    It takes the frames, so nothing else may read from these monitors. For `m_axis` a sink will do.
    """

    def __init__(
        self,
        scoreboard: Scoreboard,
        *,
        s_axis: AxiStreamMonitor,
        m_axis: AxiStreamMonitor,
        s_axis_req: AxiStreamMonitor | None = None,
    ) -> None:
        self.scoreboard = scoreboard
        # The inputs come first, as they decide the outputs of the same cycle.
        self._ports: list[tuple[str, AxiStreamMonitor, Callable[..., None]]] = [
            ("s_axis", s_axis, scoreboard.input),
            *([] if s_axis_req is None else [("s_axis_req", s_axis_req, scoreboard.request)]),
            ("m_axis", m_axis, scoreboard.output),
        ]
        for name, monitor, _ in self._ports:
            if not isinstance(monitor, AxiStreamMonitor):
                raise TypeError(f"{name} must be an AxiStreamMonitor, not {type(monitor).__name__}")
        self._clock = m_axis.clock
        self._tasks = [cocotb.start_soon(self._follow(monitor)) for _, monitor, _ in self._ports]

    async def finish(self, timeout_cycles: int = 100_000) -> Counts:
        """Waits until the ports are quiet and nothing is due, and then ends the scoreboard's run."""
        was_quiet_at = None
        for _ in range(max(2, timeout_cycles // _QUIET_CYCLES)):
            await ClockCycles(self._clock, _QUIET_CYCLES)
            self._drain()
            counts = self.scoreboard.counts()
            is_busy = counts.due_beats > 0 or any(_is_busy(port[1]) for port in self._ports)
            quiet_at = None if is_busy else (counts.symbols, counts.beats)
            if quiet_at is not None and quiet_at == was_quiet_at:
                break
            was_quiet_at = quiet_at
        for task in self._tasks:
            task.cancel()
        # A monitor keeps a frame to itself until its TLAST, so those beats would go unjudged.
        for name, monitor, _ in self._ports:
            if _is_busy(monitor):
                raise Mismatch(
                    f"after {timeout_cycles} cycles, {name} still offers a beat or lacks a tlast"
                )
        return self.scoreboard.finish()

    async def _follow(self, monitor: AxiStreamMonitor) -> None:
        while True:
            await monitor.wait()
            self._drain()

    def _drain(self) -> None:
        for _, monitor, take in self._ports:
            while not monitor.empty():
                _pass_frame(monitor, take)


def _is_busy(monitor: AxiStreamMonitor) -> bool:
    return not monitor.idle() or monitor.bus.tvalid.value == 1


def _pass_frame(monitor: AxiStreamMonitor, take: Callable[..., None]) -> None:
    frame, lanes = monitor.recv_nowait(compact=False), monitor.byte_lanes
    for start in range(0, len(frame.tdata), lanes):
        data, keep = frame.tdata[start : start + lanes], frame.tkeep[start : start + lanes]
        take(
            sum(value << lane * monitor.byte_size for lane, value in enumerate(data)),
            tkeep=sum(bit << lane for lane, bit in enumerate(keep)) if keep else None,
            tlast=start + lanes == len(frame.tdata),
            tuser=frame.tuser[start] if frame.tuser else 0,
            tid=frame.tid[start] if frame.tid else 0,
        )

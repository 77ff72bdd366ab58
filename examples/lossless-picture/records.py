"""Turns a picture into the records that rn_hevc_enc takes. See docs/hevc.md for their fields."""

from collections import Counter
from collections.abc import Iterable

from prediction import HORIZONTAL, MODES, VERTICAL, Block, Plane

PICTURE, SLICE, CTU, CU, TU, LEVELS, END = 0, 3, 4, 6, 8, 9, 11
USER = 256  # TUSER follows TDATA in a beat
CTB_SIDE = 32
QUARTERED = 3


def log2(side: int) -> int:
    return side.bit_length() - 1


def packed(values: Iterable[int], bits: int) -> int:
    return sum(value % (1 << bits) << bits * n for n, value in enumerate(values))


def quarters(x: int, y: int, side: int) -> list[tuple[int, int]]:
    return [(x + i, y + j) for j in (0, side // 2) for i in (0, side // 2)]


def is_coded(block: Block) -> bool:
    return any(map(any, block))


def scan_of(side: int, is_luma: bool, mode: int) -> str:
    if side > (8 if is_luma else 4):
        return "diagonal"
    return {HORIZONTAL: "vertical", VERTICAL: "horizontal"}.get(mode, "diagonal")


class Writer:
    def __init__(self, planes: list[Plane]) -> None:
        self.planes = planes
        self.beats: list[int] = []
        self.blocks: Counter[tuple[int, str]] = Counter()  # by side and scan

    def record(self, kind: int, fields: dict[int, int]) -> None:
        """`fields` has each value under its lowest bit."""
        self.beats.append(kind << USER | sum(value << bit for bit, value in fields.items()))

    def picture(self, width: int, height: int) -> None:
        sizes = {32: log2(CTB_SIDE), 36: log2(8), 40: log2(4), 44: log2(32)}
        eight_bits, lossless = {56: 8, 60: 8}, {88: 1}
        self.record(PICTURE, {0: width, 16: height} | sizes | eight_bits | lossless)
        intra, qp = {32: 2}, {40: 26}
        self.record(SLICE, intra | qp)
        for row in range(height // CTB_SIDE):
            for column in range(width // CTB_SIDE):
                self.record(CTU, {0: column, 16: row})
                # A real encoder would choose. This takes 32, 16, 8 and 4 in turn.
                side = CTB_SIDE >> (column + row) % 4
                self.quadtree(column * CTB_SIDE, row * CTB_SIDE, CTB_SIDE, side)
        self.record(END, {})

    def quadtree(self, x: int, y: int, side: int, block_side: int) -> None:
        if side > max(block_side, 8):
            for part_x, part_y in quarters(x, y, side):
                self.quadtree(part_x, part_y, side // 2, block_side)
        else:
            self.coding_unit(x, y, side, block_side)

    def coding_unit(self, x: int, y: int, side: int, block_side: int) -> None:
        is_quartered = block_side < side
        places = quarters(x, y, side) if is_quartered else [(x, y)]
        modes = [self.best_mode(*place, block_side) for place in places]
        intra_and_lossless = {36: 1, 38: 1}
        prediction = {40: QUARTERED * is_quartered, 48: modes[0], 64: packed(modes, 8)}
        self.record(CU, {0: x, 16: y, 32: log2(side)} | intra_and_lossless | prediction)

        chroma = [plane.residual(x // 2, y // 2, side // 2, modes[0]) for plane in self.planes[1:]]
        parent_cbf = packed(map(is_coded, chroma), 4) if is_quartered else 0
        for place, mode in zip(places, modes):
            # Chroma goes with the last of four small blocks.
            blocks = [self.planes[0].residual(*place, block_side, mode)]
            blocks += chroma if place == places[-1] else []
            cbf = {36: packed(map(is_coded, blocks), 1), 40: parent_cbf}
            self.record(TU, {0: place[0], 16: place[1], 32: log2(block_side)} | cbf)
            for component, block in enumerate(blocks):
                if is_coded(block):
                    self.levels(component, block, modes[0] if component else mode)

    def best_mode(self, x: int, y: int, side: int) -> int:
        def cost(mode: int) -> int:
            residual = self.planes[0].residual(x, y, side, mode)
            return sum(abs(level) for row in residual for level in row)

        return min(MODES, key=cost)

    def levels(self, component: int, block: Block, mode: int) -> None:
        """Sub-blocks go from the end of the scan to its start. The core orders what is in them."""
        scan = scan_of(len(block), component == 0, mode)
        self.blocks[len(block), scan] += 1
        places = [(x, y) for y in range(len(block) // 4) for x in range(len(block) // 4)]
        if scan != "horizontal":
            places.sort(key=lambda place: (sum(place), place[0]))
        for x, y in reversed(places):
            values = [level for row in block[4 * y : 4 * y + 4] for level in row[4 * x : 4 * x + 4]]
            if any(values) or (x, y) == (0, 0):
                position = {USER + 4: component, USER + 8: x, USER + 12: y}
                self.record(LEVELS, position | {0: packed(values, 16)})

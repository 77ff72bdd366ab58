"""Three of H.265's intra predictions (8.4.4.2). Each brings a scan of its own in small blocks."""

from dataclasses import dataclass

DC, HORIZONTAL, VERTICAL = 1, 10, 26
MODES = (DC, HORIZONTAL, VERTICAL)

Block = list[list[int]]


@dataclass
class Plane:
    rows: list[bytes]
    is_luma: bool

    def residual(self, x: int, y: int, side: int, mode: int) -> Block:
        """Without loss the decoder's neighbours are the picture's own samples."""
        predicted = self.predict(x, y, side, mode)
        return [
            [self.rows[y + j][x + i] - predicted[j][i] for i in range(side)] for j in range(side)
        ]

    def predict(self, x: int, y: int, side: int, mode: int) -> Block:
        corner = self.rows[max(y - 1, 0)][max(x - 1, 0)] if x or y else 128
        above = [self.rows[y - 1][x + i] if y else corner for i in range(side)]
        left = [self.rows[y + j][x - 1] if x else corner for j in range(side)]
        smooths_edges = self.is_luma and side < 32
        if mode == DC:
            return mean(above, left, smooths_edges)
        if mode == VERTICAL:
            return downwards(above, left, corner, smooths_edges)
        return [list(row) for row in zip(*downwards(left, above, corner, smooths_edges))]


def mean(above: list[int], left: list[int], smooths_edges: bool) -> Block:
    side = len(above)
    value = (sum(above) + sum(left) + side) // (2 * side)
    block = [[value] * side for _ in range(side)]
    if smooths_edges:
        for n in range(side):
            block[0][n] = (above[n] + 3 * value + 2) >> 2
            block[n][0] = (left[n] + 3 * value + 2) >> 2
        block[0][0] = (above[0] + left[0] + 2 * value + 2) >> 2
    return block


def downwards(above: list[int], left: list[int], corner: int, smooths_edges: bool) -> Block:
    block = [list(above) for _ in left]
    if smooths_edges:
        for row, beside in zip(block, left):
            row[0] = min(max(above[0] + ((beside - corner) >> 1), 0), 255)
    return block

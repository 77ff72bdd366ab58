"""Reads a raw 8-bit 4:2:0 picture, and writes its headers and its records."""

import argparse
from pathlib import Path

from headers import headers
from prediction import Plane
from records import CTB_SIDE, Writer

MAX_WIDTH = 4096


def planes(samples: bytes, width: int, height: int) -> list[Plane]:
    def plane(start: int, step: int) -> Plane:
        length = width // step
        starts = [start + y * length for y in range(height // step)]
        return Plane([samples[row : row + length] for row in starts], is_luma=step == 1)

    luma = width * height
    return [plane(0, 1), plane(luma, 2), plane(luma + luma // 4, 2)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", type=Path)
    parser.add_argument("width", type=int)
    parser.add_argument("height", type=int)
    parser.add_argument("folder", type=Path, help="for headers.bin and records.hex")
    args = parser.parse_args()
    width, height = args.width, args.height
    if any(side % CTB_SIDE or not 0 < side <= MAX_WIDTH for side in (width, height)):
        parser.error(f"width and height must be multiples of {CTB_SIDE}, up to {MAX_WIDTH}")
    try:
        samples = args.picture.read_bytes()
    except OSError as error:
        parser.error(str(error))
    if len(samples) != width * height * 3 // 2:
        parser.error(f"{args.picture}: {len(samples)} bytes are not a picture of {width}x{height}")

    writer = Writer(planes(samples, width, height))
    writer.picture(width, height)
    (args.folder / "headers.bin").write_bytes(headers(width, height))
    (args.folder / "records.hex").write_text("".join(f"{beat:068x}\n" for beat in writer.beats))
    for (side, scan), count in sorted(writer.blocks.items()):
        print(f"{count:5} blocks of {side}x{side} in the {scan} scan")


if __name__ == "__main__":
    main()

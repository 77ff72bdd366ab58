"""Writes all of an H.265 stream that comes before the slice data: the part that is software's."""

import re

VPS, SPS, PPS, IDR_SLICE = 32, 33, 34, 19
MAIN_PROFILE = 1
LEVEL_WITHOUT_LIMITS = 255
I_SLICE = 2


def fixed(value: int, bits: int) -> str:
    return format(value, f"0{bits}b")


def golomb(*values: int) -> str:
    return "".join(fixed(value + 1, 2 * (value + 1).bit_length() - 1) for value in values)


def nal_unit(kind: int, *fields: str) -> bytes:
    bits = "".join(fields) + "1"
    bits += "0" * (-len(bits) % 8)
    payload = int(bits, 2).to_bytes(len(bits) // 8, "big")
    return bytes([0, 0, 0, 1, kind << 1, 1]) + re.sub(b"\0\0(?=[\0-\3])", b"\0\0\3", payload)


def headers(width: int, height: int) -> bytes:
    """Parameter sets and a slice header that say what the picture and slice records say."""
    profile = fixed(MAIN_PROFILE, 8) + fixed(0x6000_0000, 32) + "1001" + "0" * 44
    profile += fixed(LEVEL_WITHOUT_LIMITS, 8)
    one_buffer = "1" + golomb(0, 0, 0)
    vps = nal_unit(VPS, "000011", "0" * 9, "1" * 17, profile, one_buffer, "0" * 6, golomb(0), "00")
    sps = nal_unit(
        SPS,
        "00000001" + profile + golomb(0),
        golomb(1, width, height) + "0",  # 4:2:0, not cropped
        golomb(0, 0),  # 8 bits
        golomb(0) + one_buffer,
        golomb(0, 2),  # coding blocks of 8 to 32
        golomb(0, 3),  # transform blocks of 4 to 32
        golomb(0, 0),  # which are split only where they must be
        "0000" + golomb(0) + "00000",  # no optional tool
    )
    pps = nal_unit(
        PPS,
        golomb(0, 0) + "0" * 7 + golomb(0, 0),
        golomb(0),  # QP 26
        "000" + golomb(0, 0) + "000",
        "1",  # units may be lossless
        "0" * 6 + golomb(0) + "00",
    )
    return vps + sps + pps + nal_unit(IDR_SLICE, "10", golomb(0, I_SLICE, 0))

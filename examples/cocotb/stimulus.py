"""Frames for each core's inputs. A decoder's payload comes from the golden encoder."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

import renorm
from cocotbext.axi import AxiStreamFrame

CLIP = Path(__file__).parents[2] / "tests/data/v1-syntax.hevc"
CONTEXTS = 8
DECISION, BYPASS, END = 1 << 12, 2 << 12, 6 << 12
TABLE = renorm.V2vTable([("000", "0"), ("001", "100"), ("01", "101"), ("1", "11")])


@dataclass
class Frames:
    """On a port without TKEEP, an item of a frame is a whole beat. Otherwise it is a byte."""

    s_axis: list[AxiStreamFrame]
    s_axis_req: list[AxiStreamFrame] = field(default_factory=list)


def words(values: Iterable[int], tuser: int | list[int] = 0) -> AxiStreamFrame:
    return AxiStreamFrame(list(values), tuser=tuser)


def skewed_bytes(random: Random) -> bytes:
    count = 2 * random.randrange(1, 60)
    return bytes(random.getrandbits(8) & random.getrandbits(8) for _ in range(count))


def bins(random: Random) -> list[tuple[int, int]]:
    """Operation words, each with its bin. An engine reads a state where the others read a context."""
    numbers = [random.randrange(CONTEXTS + 1) for _ in range(random.randrange(1, 300))]
    return [
        (BYPASS if n == CONTEXTS else DECISION | n, int(random.random() < (n + 1) / 18))
        for n in numbers
    ]


def of_binary_encoder(random: Random, lanes: int = 1) -> Frames:
    ops = [word | bit << 15 | (word & 7) << 18 for word, bit in bins(random)] + [END]
    beats = (ops[start : start + lanes] for start in range(0, len(ops), lanes))
    return Frames([words(sum(op << 32 * lane for lane, op in enumerate(b)) for b in beats)])


def of_binary_decoder(
    random: Random, encoder: renorm.MCoderEncoder | renorm.RangeEncoder, copies: int
) -> Frames:
    """A parser that does not look ahead puts the same operation in all words of a request."""
    requests = []
    for word, bit in bins(random):
        if word == BYPASS:
            encoder.bypass(bit)
        else:
            if copies == 1 and isinstance(encoder, renorm.MCoderEncoder):
                state, mps = encoder.context(word & 7)
                word |= state << 16 | mps << 22
            encoder.decision(word & 7, bit)
        requests.append(word)
    encoder.finish()
    beats = (sum(word << 32 * copy for copy in range(copies)) for word in [*requests, END])
    return Frames([words(encoder.take_bytes())], [words(beats)])


def of_blade_encoder(random: Random) -> Frames:
    data = skewed_bytes(random)
    return Frames([words(high << 8 | low for high, low in zip(data[::2], data[1::2]))])


def of_counting_decoder(random: Random, coder: str, symbol_bytes: int = 1) -> Frames:
    data = skewed_bytes(random)
    return Frames([words(renorm.encode(coder, data))], [words([len(data) // symbol_bytes - 1])])


def values(random: Random) -> list[tuple[renorm.VlcCode, int]]:
    codes = [renorm.VlcCode("rice", 4), renorm.VlcCode("exp-golomb"), renorm.VlcCode("fixed", 7)]
    return [(random.choice(codes), value) for value in skewed_bytes(random)]


def of_vlc_encoder(random: Random) -> Frames:
    return Frames([words(code.descriptor << 32 | value for code, value in values(random))])


def of_vlc_decoder(random: Random) -> Frames:
    encoder, coded = renorm.VlcEncoder(), values(random)
    for code, value in coded:
        encoder.value(code, value)
    encoder.finish()
    return Frames([words(encoder.take_bytes())], [words(code.descriptor for code, _ in coded)])


def of_v2v(random: Random, decodes: bool) -> Frames:
    table = words(b"".join(beat.to_bytes(4, "little") for beat in TABLE.beats), tuser=1)
    data = skewed_bytes(random)
    if decodes:
        return Frames([table, words(renorm.V2vEncoder(TABLE).encode(data))], [words([len(data)])])
    return Frames([table, words(data)])


def records(records: Sequence[renorm.Record]) -> AxiStreamFrame:
    return words((record.tdata for record in records), [record.tuser for record in records])


def of_hevc(decodes: bool) -> Frames:
    segments, decoder = list(renorm.read_hevc(CLIP)), renorm.HevcDecoder()
    if decodes:
        return Frames([words(s.data) for s in segments], [records(s.headers) for s in segments])
    return Frames([records(decoder.decode(s.headers, s.data)) for s in segments])


# Each call gives one more stream.
STIMULUS: dict[str, Callable[[Random], Frames]] = {
    "mcoder-enc": of_binary_encoder,
    "mcoder-dec": lambda random: of_binary_decoder(random, renorm.MCoderEncoder(), 4),
    "mcoder-engine": lambda random: of_binary_encoder(random, lanes=8),
    "mcoder-dec-engine": lambda random: of_binary_decoder(random, renorm.MCoderEncoder(), 1),
    "range-enc": of_binary_encoder,
    "range-dec": lambda random: of_binary_decoder(random, renorm.RangeEncoder(), 4),
    "range-bytes-enc": lambda random: Frames([words(skewed_bytes(random))]),
    "range-bytes-dec": lambda random: of_counting_decoder(random, "range"),
    "blade-enc": of_blade_encoder,
    "blade-dec": lambda random: of_counting_decoder(random, "blade", symbol_bytes=2),
    "window-enc": lambda random: Frames([words(skewed_bytes(random))]),
    "window-dec": lambda random: of_counting_decoder(random, "window"),
    "vlc-enc": of_vlc_encoder,
    "vlc-dec": of_vlc_decoder,
    "v2v-enc": lambda random: of_v2v(random, decodes=False),
    "v2v-dec": lambda random: of_v2v(random, decodes=True),
    "hevc-enc": lambda _: of_hevc(decodes=False),
    "hevc-dec": lambda _: of_hevc(decodes=True),
}

import sys
import threading
from random import Random

import pytest
import renorm
from support import CORES, DATA, TARGET, run

TEXT = b"abracadabra, " * 40 + bytes(range(256))
CLIP = DATA / "v1-syntax.hevc"
TABLE = renorm.V2vTable([("00", "0"), ("01", "10"), ("1", "11")])


def test_the_stubs_are_those_of_the_module(tmp_path):
    (tmp_path / "mypy.ini").write_text("[mypy-cocotbext.*]\nignore_missing_imports = True\n")
    run(
        sys.executable, "-m", "mypy.stubtest", "--mypy-config-file=mypy.ini", "renorm", cwd=tmp_path
    )


@pytest.mark.parametrize(
    "coder, params",
    [
        *[(coder, {}) for coder in ["mcoder", "range", "blade", "window", "vlc", "v2v"]],
        ("range", {"WINDOW": 5}),
        ("blade", {"BLOCK": 12}),
        ("window", {"IMAGINARY": 1, "TOTAL_BITS": 10}),
    ],
)
@pytest.mark.parametrize("data", [b"", b"abc", TEXT], ids=len)
def test_encode_gives_what_the_command_writes(tmp_path, coder, params, data):
    (tmp_path / "in").write_bytes(data)
    flags = [f"--param={name}={value}" for name, value in params.items()]
    command = [TARGET / "debug/renorm", "encode", "--coder", coder, "--model", "bytes", "--raw"]
    run(*command, *flags, "in", "out", cwd=tmp_path)
    payload = renorm.encode(coder, data, **params)
    assert payload == (tmp_path / "out").read_bytes()
    assert payload == renorm.encode(coder, memoryview(bytearray(data)), **params)
    assert renorm.decode(coder, payload, len(data), **params) == data
    with pytest.raises(ValueError, match="does not hold"):
        renorm.decode(coder, payload, 2**60, **params)


@pytest.mark.parametrize("path", [DATA / "sample.bins", CLIP], ids=["trace", "clip"])
def test_the_m_coder_gives_the_bytes_that_a_trace_expects_and_its_bins_back(path):
    encoder, decoder = renorm.MCoderEncoder(), renorm.MCoderDecoder(b"")
    stream, written, expected = [], b"", b""
    for op in renorm.read_trace(path):
        if op.kind == "expect":
            expected += op.expected
            continue
        arguments = [value for value in [op.context, op.state, op.mps] if value is not None]
        getattr(encoder, op.kind)(*arguments, *[] if op.bin is None else [op.bin])
        stream.append((op, arguments))
        if (op.kind, op.bin) == ("terminate", 1):
            payload = encoder.take_bytes()
            decoder.restart(payload)
            assert all(getattr(decoder, op.kind)(*named) == op.bin for op, named in stream)
            stream, written = [], written + payload
    assert written == expected != b"" and not decoder.truncated


def test_the_range_coder_is_that_of_encode():
    bins = [((256 + byte) >> (8 - n), byte >> (7 - n) & 1) for byte in TEXT for n in range(8)]
    encoder = renorm.RangeEncoder(WINDOW=4)
    for _ in range(2):
        for context, bit in bins:
            encoder.decision(context, bit)
        encoder.finish()
        assert encoder.take_bytes() == renorm.encode("range", TEXT, WINDOW=4)
    decoder = renorm.RangeDecoder(renorm.encode("range", TEXT, WINDOW=4), WINDOW=4)
    assert [(context, decoder.decision(context)) for context, _ in bins] == bins


@pytest.mark.parametrize("name, params", [("Blade", {"BLOCK": 8}), ("Window", {"TOTAL_BITS": 11})])
def test_the_coders_of_words_are_too(name, params):
    encoder = getattr(renorm, f"{name}Encoder")(**params)
    for byte in TEXT:
        encoder.word(byte)
    encoder.finish()
    payload = encoder.take_bytes()
    assert payload == renorm.encode(name.lower(), TEXT, **params)
    decoder = getattr(renorm, f"{name}Decoder")(payload, **params)
    assert bytes(decoder.word() for _ in TEXT) == TEXT and not decoder.truncated


def test_signed_exp_golomb_is_that_of_the_video_standards():
    code, encoder = renorm.VlcCode("exp-golomb", sign="positive-first"), renorm.VlcEncoder()
    for value in [0, 1, -1, 2]:
        encoder.value(code, value)
    encoder.finish()
    assert encoder.take_bytes() == bytes([0b1_010_011_0, 0b0100_0000])
    decoder = renorm.VlcDecoder(b"\xa6\x40")
    assert [decoder.value(code) for _ in range(5)] == [0, 1, -1, 2, None] and decoder.truncated


def test_a_table_translates_both_ways():
    assert renorm.V2vEncoder(TABLE).encode(bytes([0b00_01_1_00_1])) == bytes([0b0_10_11_0_11])
    assert renorm.V2vDecoder(TABLE).decode(bytes([0b0_10_11_0_11]), 1) == bytes([0b00_01_1_00_1])


def test_a_clip_gives_the_frozen_records_and_its_own_bytes_back():
    decoder, encoder, lines = renorm.HevcDecoder(), renorm.HevcEncoder(), []
    for segment in renorm.read_hevc(CLIP):
        records = decoder.decode(segment.headers, segment.data)
        assert [renorm.Record(r.kind, **r.fields) for r in records] == records
        assert [renorm.Record.of_beat(r.tdata, r.tuser) for r in records] == records
        assert b"".join(encoder.encode(records)) == segment.data
        lines += map(str, records)
    assert lines == (DATA / "v1-syntax.txt").read_text().splitlines()[1:]


def test_a_decoder_is_judged_before_its_payload_ends():
    payload, scoreboard = renorm.encode("range", TEXT), renorm.Scoreboard("range-bytes-dec")
    scoreboard.request(len(TEXT) - 1, tlast=True)
    scoreboard.output(TEXT[0])
    assert scoreboard.counts().unjudged == 1 and scoreboard.expected_state() is None
    for byte in payload[:10]:
        scoreboard.input(byte)
    assert scoreboard.counts().beats == 1 and scoreboard.expected_state()["range"] >= 256
    for call in [lambda: scoreboard.output(0), scoreboard.finish]:
        with pytest.raises(renorm.Mismatch, match="wrong beat at bin 8.*expected 0x62, got 0x0"):
            call()


def test_a_scoreboard_may_change_threads_and_passes_only_on_something():
    scoreboard, word = renorm.Scoreboard("vlc-enc"), renorm.VlcCode("fixed", 7).descriptor << 32
    thread = threading.Thread(target=lambda: scoreboard.input(word | 0x5A, tlast=1))
    thread.start()
    thread.join()
    scoreboard.output(0xFF5A, tkeep=1, tlast=1)
    assert scoreboard.finish().beats == 1
    with pytest.raises(renorm.NothingCompared):
        renorm.Scoreboard("vlc-enc").finish()


@pytest.mark.parametrize("core", CORES)
def test_any_beats_give_a_verdict_and_never_a_fault(core):
    random = Random(core)
    for _ in range(30):
        scoreboard = renorm.Scoreboard(core)
        for _ in range(200):
            take = random.choice([scoreboard.input, scoreboard.input, scoreboard.request])
            data = random.getrandbits(random.choice([3, 8, 16, 32, 96]))
            try:
                take(data, tlast=random.random() < 0.1, tuser=random.randrange(4) * (data & 1))
            except ValueError as refusal:
                assert "does not fit" in str(refusal) or "has no port" in str(refusal)
        with pytest.raises(renorm.Mismatch, match="missing beat|compared nothing"):
            scoreboard.finish()


@pytest.mark.parametrize(
    "call, error, words",
    [
        ("encode('zip', b'')", ValueError, "coder must be one of mcoder, range"),
        ("encode('range', 'abc')", TypeError, "data must be bytes, not str"),
        ("encode('range', b'', WINDOW=11)", ValueError, "WINDOW of range-enc must be"),
        ("encode('range', b'', WINDOW=-1)", ValueError, "WINDOW must be 0 to"),
        ("encode('range', b'', WINDOW=5.0)", TypeError, "WINDOW must be an integer, not float"),
        ("encode('range', b'', BLOCK=8)", ValueError, "no parameter BLOCK"),
        ("encode('range', b'', CONTEXTS=8)", ValueError, "needs CONTEXTS=256"),
        ("decode('range', b'', -1)", ValueError, "length must be"),
        ("MCoderEncoder().decision(4096, 0)", ValueError, "context must be 0 to 4095"),
        ("MCoderEncoder().load(0, 63, 0)", ValueError, "state must be 0 to 62"),
        ("RangeEncoder().bypass(2)", ValueError, "bin must be 0 to 1"),
        ("BladeEncoder().word(2**16)", ValueError, "word must be 0 to 65535"),
        ("VlcCode('rice', 32)", ValueError, "k must be 0 to 31"),
        ("VlcEncoder().value(VlcCode('unary'), 40)", ValueError, "no codeword for 40"),
        ("V2vTable([('0', '1'), ('2', '0')])", ValueError, "binary digits"),
        ("V2vTable([('0', '1')])", ValueError, "no entry is for"),
        ("V2vDecoder(TABLE).decode(b'', 1)", ValueError, "the payload ends"),
        ("Record('cu', z=1)", TypeError, "cu has no field z"),
        ("Record('slice', qp=128)", ValueError, "qp must be -128 to 127"),
        ("Record('levels', levels=[1])", ValueError, "16 integers"),
        ("Record.of_beat(0, 15)", ValueError, "names no record"),
        ("HevcEncoder().encode([])", ValueError, "must be an end"),
        ("HevcEncoder().encode([Record('cu'), Record('end')])", ValueError, "record 0 is illegal"),
        ("HevcDecoder().decode([], b'')", ValueError, "one slice record"),
        ("read_trace('absent.bins')", FileNotFoundError, "absent.bins"),
        ("list(read_trace(DATA / 'v1-syntax.txt'))", ValueError, "v1-syntax.txt:1:"),
        ("list(read_hevc(DATA / 'sample.bins'))", ValueError, "sample.bins"),
        ("Scoreboard('range')", ValueError, "there is no core"),
        ("Scoreboard('range-enc').input(-1)", ValueError, "tdata must be"),
        ("Scoreboard('range-enc').input(2**32)", ValueError, "does not fit s_axis_tdata"),
        ("Scoreboard('range-enc').output(0, tid=2)", ValueError, "does not fit m_axis_tid"),
        ("Scoreboard('range-enc').trace(0)", ValueError, "TRACE=1"),
    ],
)
def test_a_bad_argument_is_named(call, error, words):
    with pytest.raises(error, match=words):
        eval(call, {**vars(renorm), "DATA": DATA, "TABLE": TABLE})

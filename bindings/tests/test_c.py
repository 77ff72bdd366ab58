import pytest
from support import ROOT, TARGET, run

LIBRARIES = TARGET / "release"


def test_the_header_is_current():
    header = run("cargo", "run", "--quiet", "--locked", "--package", "renorm-c-header")
    assert header == (ROOT / "bindings/c/include/renorm.h").read_text(), "run `make packaging`"


@pytest.mark.parametrize(
    "compiler, linking",
    [
        (["cc", "-std=c99"], [f"-L{LIBRARIES}", "-lrenorm", f"-Wl,-rpath,{LIBRARIES}"]),
        (["cc", "-std=c99"], [LIBRARIES / "librenorm.a", "-lstdc++", "-lm", "-ldl"]),
        (["c++", "-x", "c++"], ["-x", "none", LIBRARIES / "librenorm.a", "-ldl"]),
    ],
    ids=["shared", "static", "c++"],
)
def test_a_program_uses_the_library_without_any_tool(tmp_path, compiler, linking):
    flags = ["-Wall", "-Wextra", "-Wpedantic", "-Werror", "-pthread", "-Ibindings/c/include"]
    run(*compiler, *flags, "bindings/tests/scoreboard.c", *linking, "-o", tmp_path / "test")
    assert run(tmp_path / "test", cwd=tmp_path, env={}) == "PASS\n"

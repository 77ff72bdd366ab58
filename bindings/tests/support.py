import os
import shutil
import subprocess
from pathlib import Path

# cocotb's runner acts differently when it finds this.
PYTEST_MARK = "PYTEST_CURRENT_TEST"
ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
DATA = ROOT / "tests/data"
CORES = sorted(path.stem for path in (ROOT / "filelists").glob("*.f"))


def run(*command, fails=False, **options):
    """What it prints on both outputs."""
    environment = {name: value for name, value in os.environ.items() if name != PYTEST_MARK}
    done = subprocess.run(
        [str(word) for word in command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
        **{"cwd": ROOT, "env": environment, **options},
    )
    assert (done.returncode != 0) == fails, done.stdout[-4000:]
    return done.stdout


def sources(core, root=ROOT):
    return [root / name for name in (ROOT / f"filelists/{core}.f").read_text().split()]


def plant(folder, file, right, wrong):
    """Copies all RTL to `folder`, with one fault."""
    shutil.copytree(ROOT / "rtl", folder / "rtl")
    path = folder / "rtl" / file
    assert path.read_text().count(right) == 1
    path.write_text(path.read_text().replace(right, wrong))

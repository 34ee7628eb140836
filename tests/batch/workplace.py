"""What the tests of batches share."""

import csv
import io
import json
import os
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

BIELA = os.environ["BIELA"]
SCENES = Path(__file__).resolve().parents[2] / "scenes"

# A cantilever collapses at a factor of Mp / (force × length), so this one at 100 / force.
CANTILEVER = """analysis = "frame"
units = { length = "m", force = "kN", stress = "MPa" }
node = [{ id = "A", at = [0, 0] }, { id = "B", at = [2, 0] }]
member = [{ from = "A", to = "B", EI = 1e4, Mp = 200 }]
support = [{ node = "A", fix = ["x", "y", "rz"] }]
load = [{ node = "B", force = [0, -50] }]
"""

# With these, the shipped corbel runs until it is stopped, unless a job sets max_iterations.
ENDLESS = ("--set", "topology.tolerance=1e-12", "--set", "topology.max_iterations=100000")


class Workplace(unittest.TestCase):
    """Each test works in an empty folder that has beam.toml."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(folder.name)
        Path("beam.toml").write_text(CANTILEVER)

    def batch(self, status: int, *arguments: str | Path, program: str = BIELA, **environment: str) -> str:
        """Gives what it said."""
        command = [program, "batch", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, env=os.environ | environment, timeout=120)
        self.assertEqual((done.returncode, done.stdout), (status, ""), done.stderr)
        return done.stderr

    def table(self, status: int, content: str | bytes, *arguments: str) -> str:
        Path("t.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return self.batch(status, "beam.toml", "--table", "t.csv", "-o", "o", *arguments)

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + 90
        while not condition():
            self.assertLess(time.monotonic(), deadline, "waited too long")
            time.sleep(0.05)


def results(folder: str = "o", delimiter: str = ",", encoding: str = "utf-8-sig") -> list[dict[str, str]]:
    text = Path(folder, "results.csv").read_bytes().decode(encoding).removeprefix(f"sep={delimiter}\r\n")
    return list(csv.DictReader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True))


def column(head: str, folder: str = "o") -> list[str]:
    return [row[head] for row in results(folder)]


def summary(folder: str | Path) -> Any:
    return json.loads(Path(folder, "summary.json").read_text())


def log(folder: str | Path) -> str:
    file = Path(folder, "log.txt")
    return file.read_text() if file.exists() else ""


def stamps(folder: str = "o") -> dict[str, int]:
    """When each job's result was written."""
    return {file.parent.name: file.stat().st_mtime_ns for file in Path(folder).glob("*/summary.json")}

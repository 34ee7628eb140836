"""Argument: biela."""

import fcntl
import json
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import termios
import time
import unittest
from pathlib import Path
from typing import Any, TextIO

BIELA = sys.argv.pop(1)
SCENE = """analysis = "topology"
units = { length = "mm", force = "kN", stress = "MPa" }
material.E = 30000
geometry = { outline.box = [[0, 0], [2000, 1000]], thickness = 300 }
mesh.size = 25
support = [{ along = [[0, 0], [0, 1000]], fix = ["x", "y"] }]
load = [{ at = [1750, 1000], pad = 100, force = [80, -500] }]
topology = { optimizer = "mma", projection = true, tolerance = 0, max_iterations = 300 }
output.series_every = 20
"""
OFTEN = ("--checkpoint-every", "0")


def bits_of(folder: Path) -> dict[str, Any]:
    """All that a folder holds, but for the times."""
    files: dict[str, Any] = {str(p.relative_to(folder)): p.is_file() and p.read_bytes() for p in folder.rglob("*")}
    files["summary.json"] = json.loads(files["summary.json"])
    del files["summary.json"]["run"], files["report.html"]
    return files


class Restarts(unittest.TestCase):
    def setUp(self) -> None:
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.out = self.root / "out"
        self.checkpoint = self.out / "checkpoint.h5"
        (self.root / "a.toml").write_text(SCENE)

    def start(self, *options: str, out: str = "out", **more: Any) -> subprocess.Popen[str]:
        command = [BIELA, "run", "a.toml", "-o", out, "--threads", "1", *options]
        process = subprocess.Popen(command, cwd=self.root, text=True, **{"stderr": subprocess.PIPE, **more})
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def finish(self, status: int, *options: str, **more: Any) -> str:
        process = self.start(*options, **more)
        said = process.communicate(timeout=120)[1]
        self.assertEqual(process.returncode, status, said)
        return said

    def await_line(self, process: subprocess.Popen[str], cue: str) -> str:
        for line in process.stderr or ():
            if re.search(cue, line):
                return line
        self.fail(f"it never said {cue}")

    def start_held(self) -> tuple[subprocess.Popen[str], TextIO]:
        """A run that stands near iteration 40 until its log is read, as the pipe is full."""
        reader, writer = os.pipe()
        size = fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)
        os.write(writer, b" " * (size - 450))
        # A shell starts its background jobs with SIGINT ignored.
        process = self.start(stderr=writer, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        os.close(writer)
        while int.from_bytes(fcntl.ioctl(reader, termios.FIONREAD, bytes(4)), sys.byteorder) < size - 120:
            self.assertIsNone(process.poll())
            time.sleep(0.005)
        return process, self.enterContext(os.fdopen(reader))

    def stop_midway(self, number: int = signal.SIGTERM) -> None:
        process, log = self.start_held()
        process.send_signal(number)
        process.send_signal(number)
        self.assertIn("add --resume", log.read())
        self.assertEqual(process.wait(), -number)

    def assert_as_unbroken(self) -> None:
        self.finish(0, out="unbroken")
        self.assertTrue(bits_of(self.out) == bits_of(self.root / "unbroken"))

    def test_fifty_kills(self) -> None:
        chance = random.Random(9)
        starts = []
        kills = 0
        while kills < 50:
            process = self.start("--resume", *OFTEN)
            starts.append(self.await_line(process, "Going on|afresh"))
            time.sleep(chance.uniform(0, 0.06))
            process.kill()
            said = process.communicate()[1]
            self.assertIn(process.returncode, (0, -signal.SIGKILL), said)
            kills += process.returncode != 0
            if (self.out / "summary.json").exists() and not self.checkpoint.exists():
                self.finish(0, out="unbroken")
                self.assertEqual(bits_of(self.out)["fields.h5"], bits_of(self.root / "unbroken")["fields.h5"])
        self.assertGreater(len(set(starts)), 5)
        self.finish(0, "--resume")
        self.assert_as_unbroken()

    def test_signals(self) -> None:
        for number in (signal.SIGINT, signal.SIGTERM):
            self.stop_midway(number)
            self.assertIn("Going on", self.finish(0, "--resume"))
            self.assert_as_unbroken()

    def test_two_runs_on_one_folder(self) -> None:
        first, log = self.start_held()
        self.assertIn("another run", self.finish(1, "--resume"))
        log.read()
        self.assertEqual(first.wait(), 0)
        self.assert_as_unbroken()

    def test_limit_on_file_size(self) -> None:
        self.stop_midway()
        before = self.checkpoint.read_bytes()
        limit = (len(before) // 2,) * 2
        said = self.finish(1, "--resume", *OFTEN, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit))
        self.assertEqual(said.count("no new checkpoint"), 1, said)
        self.assertEqual(self.checkpoint.read_bytes(), before)
        self.finish(0, "--resume")
        self.assert_as_unbroken()

    def test_full_disk(self) -> None:
        (self.root / "disk").mkdir()
        mounting = ["unshare", "--user", "--map-root-user", "--mount", "mount", "-t", "tmpfs", "none", "disk"]
        if subprocess.run(mounting, cwd=self.root, check=False).returncode != 0:
            self.skipTest("no disk of its own can be mounted here")
        self.stop_midway()
        script = """mount -t tmpfs -o size=$1k none disk && cp -a out disk && rm -r out || exit 9
            "$0" run a.toml -o disk/out --resume --checkpoint-every 0
            status=$?; cp -a disk/out out; exit $status"""
        used = int(subprocess.check_output(["du", "-sk", self.out]).split()[0])
        for room in (40, 200, 500):
            command = [*mounting[:4], "sh", "-c", script, BIELA, str(used + room)]
            done = subprocess.run(command, cwd=self.root, stderr=subprocess.PIPE, text=True, check=False)
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertIn("No space left", done.stderr)
            self.assertFalse((self.out / "summary.json").exists())
        self.assertIn("Going on", self.finish(0, "--resume"))
        self.assert_as_unbroken()

    def test_another_scene(self) -> None:
        self.stop_midway()
        before = self.checkpoint.read_bytes()
        self.assertRegex(self.finish(2, "--resume", "--set", "load.force=[80,-501]"), "another scene.*-500.*-501")
        self.assertIn("another scene", self.finish(2, "--resume", "--set", "analysis=elastic"))
        self.assertIn("starts afresh", self.finish(0, "--set", "topology.max_iterations=2"))
        self.assertEqual(self.checkpoint.read_bytes(), before)
        self.assertIn("Going on", self.finish(0, "--resume", "--set", "title=Renamed"))

    def test_damage_is_refused_or_harmless(self) -> None:
        (self.root / "a.toml").write_text(SCENE.replace("= 300 }\noutput", "= 120 }\noutput"))
        self.stop_midway()
        shutil.copytree(self.out, self.root / "kept")
        sound = self.checkpoint.read_bytes()
        chance = random.Random(3)
        places = [chance.randrange(reach) for reach in (2000, 8000, len(sound)) for _ in range(4)]
        flipped = [sound[:place] + bytes([sound[place] ^ 4]) + sound[place + 1 :] for place in places]
        for damaged in [b"", b"my notes", sound[:-1000], *flipped]:
            shutil.copytree(self.root / "kept", self.out, dirs_exist_ok=True)
            self.checkpoint.write_bytes(damaged)
            process = self.start("--resume")
            said = process.communicate()[1]
            if process.returncode == 0:
                self.assert_as_unbroken()
            else:
                self.assertEqual(process.returncode, 2, said)
                self.assertIn("damaged", said)
                self.assertEqual(self.checkpoint.read_bytes(), damaged)

    def test_a_file_of_the_users_is_left_alone(self) -> None:
        self.out.mkdir()
        self.checkpoint.write_text("my notes")
        self.assertIn("in the way", self.finish(0, *OFTEN))
        self.assertEqual(self.checkpoint.read_text(), "my notes")


unittest.main()

"""Argument: biela. Each folder of stored/ holds what one format's first version wrote; none is ever rewritten."""

import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BIELA = sys.argv.pop(1)
STORED = Path(__file__).parent / "stored"


def keys_of(value: object, path: str = "") -> set[str]:
    if isinstance(value, dict):
        return {key for name, item in value.items() for key in keys_of(item, f"{path}.{name}")}
    if isinstance(value, list):
        return {key for item in value for key in keys_of(item, path)}
    return {path}


class StoredFiles(unittest.TestCase):
    def copy_of(self, folder: Path) -> Path:
        return Path(shutil.copytree(folder, Path(self.enterContext(tempfile.TemporaryDirectory()), "copy")))

    def biela(self, *arguments: object) -> str:
        done = subprocess.run([BIELA, *map(str, arguments)], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout + done.stderr

    def test_a_checkpoint_ends_at_its_result(self) -> None:
        folder = self.copy_of(STORED / "checkpoint-1")
        said = self.biela("run", STORED / "result-1/scene.toml", "-o", folder, "--resume")
        self.assertIn("Going on from the checkpoint", said)
        was, now = (json.loads((place / "summary.json").read_text()) for place in (STORED / "result-1", folder))
        self.assertEqual(now["history"][:5], was["history"][:5])
        self.assertAlmostEqual(now["compliance"] / was["compliance"], 1, delta=1e-3)

    def test_a_result_runs_again_in_its_folder_and_keeps_its_keys(self) -> None:
        folder = self.copy_of(STORED / "result-1")
        self.biela("run", folder / "scene.toml", "-o", folder)
        was, now = (json.loads((place / "summary.json").read_text()) for place in (STORED / "result-1", folder))
        self.assertEqual(keys_of(was) - keys_of(now), set())
        self.assertAlmostEqual(now["compliance"] / was["compliance"], 1, delta=1e-3)

    def test_scenes_read_without_a_warning(self) -> None:
        scenes = sorted(STORED.glob("scenes-*/*.toml"))
        self.assertGreaterEqual(len(scenes), 7)
        for scene in scenes:
            self.assertNotIn("warning", self.biela("check", scene), scene)


unittest.main()

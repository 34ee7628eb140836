#!/usr/bin/env python3
"""Compares the manual page and the shells' completion with what --help says. Argument: the build."""

import os
import pty
import re
import select
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BUILD = Path(sys.argv.pop(1)).resolve()
PRINTED = BUILD / "printed"


def help_of(*command: str) -> str:
    return subprocess.check_output([BUILD / "biela", *command, "--help"], text=True)


COMMANDS = re.findall(r"^  ([a-z]+) ", help_of().split("Subcommands:")[1], re.MULTILINE)
OPTIONS = {name: re.findall(r"^  (?:-\w,)?(--(?!help)[\w-]+)", help_of(name), re.MULTILINE) for name in COMMANDS}

# What is typed before the tab key, and what the line then is.
COMPLETIONS = {
    "biela ru": "biela run",
    "biela new dapped-end-t": "biela new dapped-end-truss",
    "biela run my": r"biela run my\ wall.toml",
    "biela run --threads 2 my": r"biela run --threads 2 my\ wall.toml",
    "biela run a --backend cu": "biela run a --backend cuda",
    "biela run a --backend=cu": "biela run a --backend=cuda",
    "biela run a -o res": "biela run a -o results",
    "biela run a --threads my": "biela run a --threads my",
    "biela completion z": "biela completion zsh",
}
for command, options in OPTIONS.items():
    for option in options:
        if sum(other.startswith(option[:-1]) for other in options) == 1:
            COMPLETIONS[f"biela {command} {option[:-1]}"] = f"biela {command} {option}"


class Usage(unittest.TestCase):
    def test_the_manual_page_renders_without_warnings_and_has_every_option(self) -> None:
        groff = ["groff", "-man", "-k", "-ww", "-Tutf8", "-P-cbou", str(PRINTED / "biela.1")]
        page = subprocess.run(groff, capture_output=True, text=True, check=True)
        self.assertEqual(page.stderr, "")
        self.assertIn("--set", OPTIONS["run"])
        self.assertIn("'load[0].force=[0,-400]'", page.stdout)
        parts = dict(re.findall(r"^   biela (\w+)\n((?:(?: {7}.*)?\n)+)", page.stdout, re.MULTILINE))
        for name, options in OPTIONS.items():
            for option in options:
                self.assertIn(option, parts[name])

    def check_completions(self, shell: list[str], set_up: str) -> None:
        """Types into the shell on a terminal, where Ctrl-X twice prints the line and clears it."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "results").mkdir()
        for name in ("my wall.toml", "residue.txt"):
            (folder / name).touch()
        ours, theirs = pty.openpty()
        environment = {"PATH": os.environ["PATH"], "HOME": str(folder), "TERM": "dumb"}
        process = self.enterContext(
            subprocess.Popen(
                ["setsid", "--ctty", *shell], cwd=folder, env=environment, stdin=theirs, stdout=theirs, stderr=theirs
            )
        )
        self.addCleanup(process.kill)

        def answer_to(keys: str) -> str:
            os.write(ours, keys.encode())
            heard = ""
            while not (line := re.search(r"<<([^$]*)>>", heard)):
                self.assertTrue(select.select([ours], [], [], 60)[0], heard)
                heard += os.read(ours, 4096).decode()
            return line[1].rstrip(" /=")

        answer_to(set_up + '; echo "<<$?>>"\n')
        self.assertEqual({typed: answer_to(typed + "\t\x18\x18") for typed in COMPLETIONS}, COMPLETIONS)

    def test_bash_completes(self) -> None:
        show = r"""bind -x '"\C-x\C-x": echo "<<$READLINE_LINE>>"; READLINE_LINE='"""
        self.check_completions(["bash", "--norc", "-i"], f"source '{PRINTED}/biela.bash'; {show}")

    def test_zsh_completes(self) -> None:
        load = f"fpath+=('{PRINTED}'); autoload compinit; compinit -u -D"
        show = 'show() { print -r "<<$BUFFER>>"; BUFFER= }; zle -N show; bindkey -e "^X^X" show'
        self.check_completions(["zsh", "-f", "-i"], f"{load}; {show}")


if __name__ == "__main__":
    unittest.main()

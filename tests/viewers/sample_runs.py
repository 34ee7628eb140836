#!/usr/bin/env python3
"""Makes a small run of every analysis, for the tests of reports and of ParaView's views. Arguments: biela, FOLDER."""

import shutil
import subprocess
import sys
from pathlib import Path

SCENES = Path(__file__).parents[2] / "scenes"
MARKUP = "</style></title><script>alert(1)</script> \\ & é"

CANTILEVER = """
analysis = "elastic"
code = "aci"
units = { length = "in", force = "kip", stress = "ksi" }
concrete.fck = 4
steel.fyk = 60
geometry = { outline = { box = [[0, 0], [96, 48]] }, openings = [{ circle = [40, 24], diameter = 16 }], thickness = 12 }
mesh.size = 2
support = [{ along = [[0, 0], [0, 48]], fix = ["x", "y"] }]
load = [{ at = [88, 48], pad = 12, force = [0, -40], case = 'NAME' }, { self_weight = true, case = "dead" }]
probe = [{ name = 'NAME', at = [80, 24] }]
"""

# It fails, and has too many combinations for one table.
TRUSS = """
analysis = "strut-and-tie"
code = "aci"
units = { length = "in", force = "kip", stress = "ksi" }
concrete.fck = 5
steel.fyk = 60
geometry = { outline = { box = [[0, 0], [136, 48]] }, thickness = 12 }
strut_and_tie.model = "given"
node = [{ id = "A", at = [16, 4] }, { id = 'NAME', at = [68, 44] }, { id = "C", at = [120, 4] }]
member = [{ from = "A", to = 'NAME' }, { from = 'NAME', to = "C" }, { from = "A", to = "C" }]
support = [{ at = [16, 0], pad = 12, fix = ["x", "y"] }, { at = [120, 0], pad = 12, fix = ["y"] }]
load = [{ at = [68, 48], pad = 12, force = [0, -400], case = "live" }]
""" + "".join(f'[[combination]]\nname = "ultimate-{i}"\nfactors.live = {i / 9}\n' for i in range(1, 10))

SLAB = """
analysis = "slab"
code = "aci"
units = { length = "ft", force = "kip", stress = "ksi" }
concrete.fck = 5
geometry = { outline = { box = [[0, 0], [50, 30]] }, thickness = "8 in" }
mesh.size = 3
column = [
    { at = [4, 4], size = 2, below = 10 }, { at = [25, 4], size = 2, below = 10 },
    { at = [46, 4], size = 2, below = 10 }, { at = [4, 26], size = 2, below = 10 },
    { at = [25, 26], size = 2, below = 10 }, { at = [46, 26], size = 2, below = 10 },
]
load = [{ self_weight = true, case = "dead" }, { pressure = "50 psf", case = "live" }]
prestress = { balance = 0.6, strand_area = "0.153 in2", cover = "1.5 in" }
probe = [{ name = 'NAME', at = [14, 15] }]
"""

SECTION = """
analysis = "section"
code = "aci"
units = { length = "in", force = "kip", stress = "ksi" }
concrete.fck = 4
steel.fyk = 60
geometry.outline = { box = [[0, 0], [16, 24]] }
bar = [
    { along = [[2.5, 2.5], [13.5, 2.5]], count = 3, diameter = 1 },
    { along = [[2.5, 21.5], [13.5, 21.5]], count = 3, diameter = 1 },
]
action = [{ name = 'NAME', N = 300, Mx = 1500, My = 500 }]
"""

IN_INCHES = {"elastic": CANTILEVER, "truss": TRUSS, "slab": SLAB, "section": SECTION}

# A shipped scene, and what to change in it.
SHIPPED = {
    "topology-2d": ["corbel", "mesh.size=50", "topology.radius=75"],
    "topology-3d": ["corbel-3d", "mesh.size=50", "topology.radius=75", "topology.max_iterations=20"],
    "corbel": ["corbel-codes"],
    "column": ["column", f"action[0].case={MARKUP}"],
    "frame": ["frame", f"load[0].name={MARKUP}"],
}


def main(biela: str, folder: Path) -> None:
    def run(*words: str | Path) -> None:
        command = [biela, *words, "--backend", "cpu", "--threads", "1", "--set", f"title={MARKUP}"]
        outcome = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if outcome.returncode not in (0, 3):
            sys.exit(outcome.stderr)

    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for name, text in IN_INCHES.items():
        (folder / f"{name}.toml").write_text(text.replace("NAME", MARKUP))
        run("run", f"{name}.toml", "-o", name)
    for name, (kind, *changes) in SHIPPED.items():
        run("run", SCENES / f"{kind}.toml", "-o", name, *(f"--set={change}" for change in changes))
    run("batch", "section.toml", "truss.toml", "elastic.toml", "-o", "batch")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))

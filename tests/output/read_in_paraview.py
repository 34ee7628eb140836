"""Opens the tests' sample files in ParaView, and checks each value against the place where ParaView puts it.

Usage: read_in_paraview.py FOLDER [xdmf] [vti] [pvd] [truss] [slab]
"""

import math
import sys
from pathlib import Path
from typing import Any

from paraview import servermanager, simple

AWKWARD_NAME = "a/b: <i>\"c\" & 'd' é"
SIGN_BY_SUFFIX = {"": 1, " (dead)": 1, f" ({AWKWARD_NAME})": -1}
COMPONENTS = {
    "displacement": ["x", "y", "z"],
    "stress": ["xx", "yy", "zz", "xy", "yz", "xz"],
    "principal_stress": ["s1", "s2", "s3"],
    "major_direction": ["x", "y", "z"],
    "minor_direction": ["x", "y", "z"],
    "von_mises": [""],
    "tension_compression": [""],
}
EDGE = 0.5


def expect(found: object, expected: object, what: str) -> None:
    if found != expected:
        sys.exit(f"{what}: ParaView has {found}, not {expected}")


def places(data: Any, on_nodes: bool, dimension: int) -> list[list[int]]:
    """Grid indices of each node or cell, from its position in space."""
    origin = (10, 20, 30 if dimension == 3 else 0)
    if on_nodes:
        corners = [data.GetPoint(i) for i in range(data.GetNumberOfPoints())]
    else:
        corners = []
        for i in range(data.GetNumberOfCells()):
            bounds = [0.0] * 6
            data.GetCellBounds(i, bounds)
            corners.append(bounds[::2])
    return [[round((corner[axis] - origin[axis]) / EDGE) for axis in range(3)] for corner in corners]


def labelled_values(reader: Any, data: Any, name: str, suffix: str, label: str) -> list[float]:
    """The values that a user gets by choosing this array and this component's label."""
    on_nodes = name == "displacement"
    arrays = data.GetPointData() if on_nodes else data.GetCellData()
    array, component = arrays.GetArray(f"{name}_{label}{suffix}"), 0
    if array is None:
        array = arrays.GetArray(name + suffix)
        expect(array is not None, True, f"an array {name}{suffix}")
        if label:
            listed = (reader.PointData if on_nodes else reader.CellData)[name + suffix]
            labels = [listed.GetComponentName(i).lower() for i in range(listed.GetNumberOfComponents())]
            component = labels.index(label)
    return [array.GetComponent(i, component) for i in range(array.GetNumberOfTuples())]


def check_fields(reader: Any, dimension: int) -> None:
    what = f"{reader.GetXMLName()} in {dimension}D"
    reader.UpdatePipeline()
    data = servermanager.Fetch(reader)
    expect(data.GetBounds(), (10, 12.5, 20, 22, *((30, 31.5) if dimension == 3 else (0, 0))), f"{what}, bounds")
    for number, (name, labels) in enumerate(COMPONENTS.items(), start=1):
        indices = places(data, name == "displacement", dimension)
        for suffix, sign in SIGN_BY_SUFFIX.items():
            for component, label in enumerate(labels):
                coded = [sign * (10000 * number + 1000 * component + 100 * z + 10 * y + x) for x, y, z in indices]
                expect(labelled_values(reader, data, name, suffix, label), coded, f"{what}, {name}{suffix} {label}")
    body = [0 if (x, y) == (4, 3) else 1 for x, y, _ in places(data, False, dimension)]
    for name in ("body", "density"):
        expect(labelled_values(reader, data, name, "", ""), body, f"{what}, {name}")


def check_hidden_cells(reader: Any, dimension: int) -> None:
    surface = servermanager.Fetch(simple.ExtractSurface(Input=reader))
    expect(surface.GetNumberOfCells(), 19 if dimension == 2 else 2 * 19 + 18 * 3, f"faces shown in {dimension}D")


def check_series(file: Path) -> None:
    reader = simple.OpenDataFile(str(file))
    expect(list(reader.TimestepValues), [0, 10], "iterations")
    reader.UpdatePipeline(0)
    expect(reader.CellData["density"].GetRange(), (0.25, 0.75), "densities of the first frame")
    reader.UpdatePipeline(10)
    expect(math.prod(reader.GetDataInformation().GetExtent()[1:4:2]), 20, "cells in a layer of the last frame")


def check_truss(folder: Path) -> None:
    """The sample of truss_test.cpp."""
    data = servermanager.Fetch(simple.OpenDataFile(str(folder / "truss.vtp")))

    def values(arrays: Any, name: str) -> list[Any]:
        array = arrays.GetArray(name)
        expect(array is not None, True, f"an array {name}")
        tuples = [array.GetTuple(i) for i in range(array.GetNumberOfTuples())]
        return [value if len(value) > 1 else value[0] for value in tuples]

    ends = [[data.GetPoint(data.GetCell(i).GetPointId(end))[:2] for end in (0, 1)] for i in range(3)]
    expect(ends, [[(0, 0), (2, 1.5)], [(2, 1.5), (4, 0)], [(0, 0), (4, 0)]], "the members' ends")
    on_members = {
        "force": [-5e3, -7e3, 4e3],
        f"force ({AWKWARD_NAME})": [1e3, -7e3, -2e3],
        "width": [0.11, 0.12, 0.13],
        "steel": [1e-5, 0, 4e-5],
        "utilisation": [0.5, 0.6, 0.7],
        "governs": [0, 0, 1],
    }
    on_nodes = {
        "load (dead)": [(0, 0, 0), (0, -6e3, 0), (0, 0, 0)],
        "reaction": [(0, 0, 0), (0, 0, 0), (0, 3e3, 0)],
        "mechanism": [(0, 0, 0), (0.6, -0.8, 0), (0.5, 0, 0)],
    }
    for name, scalars in on_members.items():
        expect(values(data.GetCellData(), name), scalars, name)
    for name, vectors in on_nodes.items():
        expect(values(data.GetPointData(), name), vectors, name)
    cells = servermanager.Fetch(simple.XDMFReader(FileNames=[str(folder / "fields.xdmf")])).GetCellData()
    expect((values(cells, "density"), values(cells, "body")), ([0.5] * 8, [1] * 8), "density and body")


def check_plate(data: Any, what: str) -> None:
    cell = data.GetCell(0)
    expect(cell.GetCellType(), 28, f"{what}, the cell's type")
    corners, sides, centre = [(0, 0), (4, 0), (3, 2), (0, 2)], [(2, 0), (3.5, 1), (1.5, 2), (0, 1)], [(1.75, 1)]
    expect([data.GetPoint(cell.GetPointId(i))[:2] for i in range(9)], corners + sides + centre, f"{what}, the nodes")
    stresses = [f"{face}_stress_{part}" for face in ("top", "bottom") for part in ("xx", "yy", "xy")]
    scalars = ["deflection", "mx", "my", "mxy", "qx", "qy", "nx", "ny", "nxy", *stresses]
    for label, factor in {"{}": -2, "{} (dead)": 1, f"{{}} ({AWKWARD_NAME})": -2, "prestress_{}": 3}.items():
        for node in range(9):
            x, y, _ = data.GetPoint(node)
            coded = [factor * (100 * number + x + 10 * y) for number in range(1, 18)]
            found = [data.GetPointData().GetArray(label.format(name)).GetTuple1(node) for name in scalars]
            expect(found, coded[2:], f"{what}, {label}")
            motion = data.GetPointData().GetArray(label.format("displacement")).GetTuple(node)
            expect(motion, (coded[0], coded[1], -coded[2]), f"{what}, {label} displacement")
    expect(data.GetCellData().GetArray("thickness").GetTuple1(0), 0.25, f"{what}, thickness")


def check_tendons(data: Any, what: str) -> None:
    expect(data.GetNumberOfCells(), 4, f"{what}, segments")
    last = data.GetCell(3)
    expect(last.GetCellDimension(), 1, f"{what}, a segment's dimension")
    ends = [last.GetPointId(0), last.GetPointId(1)]
    expect([data.GetPoint(end) for end in ends], [(1.5, 1.5, -0.0625), (3, 1.5, 0)], f"{what}, the last segment")
    forces = data.GetPointData().GetArray("force_in_service")
    expect([forces.GetTuple1(end) for end in ends], [101.5e3, 103e3], f"{what}, forces")


def check_slab(folder: Path) -> None:
    """The sample of slab_test.cpp."""
    check_plate(servermanager.Fetch(simple.OpenDataFile(str(folder / "fields.vtu"))), "fields.vtu")
    check_tendons(servermanager.Fetch(simple.OpenDataFile(str(folder / "tendons.vtp"))), "tendons.vtp")
    blocks = servermanager.Fetch(simple.XDMFReader(FileNames=[str(folder / "fields.xdmf")]))
    check_plate(blocks.GetBlock(0), "fields.xdmf")
    check_tendons(blocks.GetBlock(1), "the tendons of fields.xdmf")


def main(folder: str, *formats: str) -> None:
    if "truss" in formats:
        check_truss(Path(folder))
    if "slab" in formats:
        check_slab(Path(folder))
    for dimension in (2, 3):
        run = Path(folder) / f"{dimension}d"
        if "xdmf" in formats:
            xdmf = [str(run / "fields.xdmf")]
            check_fields(simple.XDMFReader(FileNames=xdmf), dimension)
            # Debian's ParaView may lack the newer readers.
            for newer in ("Xdmf3ReaderS", "Xdmf3ReaderT"):
                if hasattr(simple, newer):
                    check_fields(getattr(simple, newer)(FileName=xdmf), dimension)
        if "vti" in formats:
            reader = simple.OpenDataFile(str(run / "fields.vti"))
            check_fields(reader, dimension)
            check_hidden_cells(reader, dimension)
        if "pvd" in formats:
            check_series(run / "iterations.pvd")


if __name__ == "__main__":
    main(*sys.argv[1:])

#!/usr/bin/env python3
"""Shows a folder of biela's results in ParaView, with a view that suits its analysis. Values are in SI.

    pvpython view_in_paraview.py out/corbel                            starts ParaView
    pvpython view_in_paraview.py out/corbel --screenshot corbel.png    saves a picture

As a macro in ParaView, it shows the result to which the selected file belongs.
"""

import argparse
import itertools
import json
import math
import os
import shutil
import sys
from pathlib import Path
from typing import Any

import numpy
from paraview import simple

BLACK, GREY, WHITE = [0.0] * 3, [0.6] * 3, [1.0] * 3
FROM_THE_FRONT, FROM_A_CORNER, FROM_ABOVE = (0, 0, 1), (0.6, 0.35, 1), (-0.45, -1, 0.8)
LEGEND_SHARE = 0.18  # Of the view's width.


class NothingToShowError(Exception):
    pass


def summary_of(folder: Path) -> Any:
    try:
        return json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        raise NothingToShowError(f"{folder} is not a folder of biela's results: {error}") from error


def size_of(source: Any) -> float:
    source.UpdatePipeline()
    bounds = source.GetDataInformation().GetBounds()
    return math.dist(bounds[::2], bounds[1::2])


def array_of(source: Any, name: str) -> Any:
    """None if there is none."""
    source.UpdatePipeline()
    return source.PointData.GetArray(name) or source.CellData.GetArray(name)


def peak_of(source: Any, name: str) -> float:
    return float(max(abs(end) for end in array_of(source, name).GetRange())) or 1.0


def cells_from(source: Any, name: str, least: float) -> Any:
    return simple.Threshold(
        Input=source, Scalars=["CELLS", name], LowerThreshold=least, UpperThreshold=2, registrationName=name
    )


class Viewer:
    def __init__(self, folder: Path, view: Any) -> None:
        self.summary = summary_of(folder)
        self.folder = folder
        self.view = view
        self.drawn: list[Any] = []

    def show(self) -> None:
        views = {
            "elastic": self.elastic,
            "topology": self.topology,
            "strut-and-tie": self.truss,
            "corbel": self.truss,
            "slab": self.slab,
            "section": self.surface,
            "column": self.surface,
            "frame": self.frame,
        }
        if self.summary.get("format") != 1 or self.summary.get("analysis") not in views:
            raise NothingToShowError(f"{self.folder} holds a kind of result that this version cannot show")
        simple._DisableFirstRenderCameraReset()
        self.view.UseColorPaletteForBackground, self.view.Background = 0, WHITE
        self.view.OrientationAxesLabelColor, self.view.AxesGrid.Visibility = BLACK, 0
        views[self.summary["analysis"]]()

    def has(self, name: str) -> bool:
        return name in self.summary["files"] and (self.folder / name).is_file()

    def read(self, *names: str) -> Any:
        """The first of these files that the result has."""
        name = next(filter(self.has, names), None)
        if name is None:
            raise NothingToShowError(f"{self.folder} has no {names[0]}; run the scene with output.fields = true")
        file = str(self.folder / name)
        if name.endswith(".xdmf"):
            return simple.XDMFReader(FileNames=[file], registrationName=name)
        return simple.OpenDataFile(file, registrationName=name)

    def draw(self, source: Any, colour: list[float] = GREY, **style: object) -> Any:
        shown = simple.Show(source, self.view, **{"Representation": "Surface", **style})
        shown.ColorArrayName = ["POINTS", ""]
        shown.AmbientColor = shown.DiffuseColor = colour
        self.drawn.append(shown)
        return shown

    def colour(
        self, source: Any, name: str, title: str, limits: tuple[float, float], preset: str, **style: Any
    ) -> None:
        shown = self.draw(source, WHITE, **style)
        shown.ColorArrayName = ["POINTS" if source.PointData.GetArray(name) else "CELLS", name]
        # Its own, so that another result in the same session keeps its scale.
        shown.UseSeparateColorMap = 1
        shown.LookupTable = scale = simple.GetColorTransferFunction(name, shown, separate=True)
        scale.ApplyPreset(preset, True)
        scale.RescaleTransferFunction(*limits)
        scale.AutomaticRescaleRangeMode = "Never"
        shown.SetScalarBarVisibility(self.view, True)
        bar = simple.GetScalarBar(scale, self.view)
        bar.Title, bar.ComponentTitle, bar.ScalarBarLength = title, "", 0.8
        bar.WindowLocation, bar.Position = "Any Location", (1 - LEGEND_SHARE, 0.1)
        bar.TitleColor = bar.LabelColor = BLACK
        bar.AddRangeLabels = 0

    def colour_by_sign(self, source: Any, name: str, title: str, peak: float = 0, **style: object) -> None:
        peak = peak or peak_of(source, name)
        self.colour(source, name, title, (-peak, peak), "Cool to Warm", **style)

    def look(self, direction: tuple[float, float, float], margin: float = 1.1) -> None:
        """Fits all that is drawn into the view, clear of the legend."""
        upward = (0, 0, 1) if direction == FROM_ABOVE else (0, 1, 0)
        right = numpy.cross(upward, direction)
        right, up = (axis / numpy.linalg.norm(axis) for axis in (right, numpy.cross(direction, right)))
        boxes = [numpy.reshape(shown.Input.GetDataInformation().GetBounds(), (3, 2)) for shown in self.drawn]
        corners = numpy.array([corner for box in boxes for corner in itertools.product(*box)])
        width, height = numpy.ptp(corners @ right), numpy.ptp(corners @ up)
        aspect = self.view.ViewSize[0] / self.view.ViewSize[1]
        half_height = margin / 2 * max(height, width / aspect / (1 - LEGEND_SHARE))
        focus = (corners.min(axis=0) + corners.max(axis=0)) / 2 + LEGEND_SHARE * half_height * aspect * right
        self.view.InteractionMode = "2D" if direction == FROM_THE_FRONT else "3D"
        self.view.CameraParallelProjection, self.view.CameraParallelScale = 1, half_height
        self.view.CameraFocalPoint = self.view.CenterOfRotation = list(focus)
        self.view.CameraPosition = list(focus + 2 * (width + height) * numpy.array(direction))
        self.view.CameraViewUp = upward
        if direction == FROM_THE_FRONT:
            # Unlit, so that the colours are the legend's.
            for shown in self.drawn:
                shown.Ambient, shown.Diffuse = 1, 0

    def direction_for_grid(self) -> tuple[float, float, float]:
        if self.summary["mesh"]["dimension"] == 2:
            return FROM_THE_FRONT
        x, y, z = (abs(part) for part in self.summary["applied"])
        return FROM_ABOVE if z > max(x, y) else FROM_A_CORNER

    def elastic(self) -> None:
        body = cells_from(self.read("fields.vti", "fields.xdmf"), "body", 0.5)
        # Peaks at supports and corners would leave the rest pale.
        cells = simple.servermanager.Fetch(body).GetCellData().GetArray("tension_compression")
        count = cells.GetNumberOfTuples()
        sizes = sorted(abs(cells.GetTuple1(i)) for i in range(0, count, 1 + count // 50_000))
        title = "Principal stress (Pa), peaks cut off"
        self.colour_by_sign(body, "tension_compression", title, sizes[int(0.98 * len(sizes))])
        self.look(self.direction_for_grid())

    def topology(self) -> None:
        fields = self.read("fields.vti", "fields.xdmf")
        body = cells_from(fields, "body", 0.5)
        self.draw(body, Representation="Feature Edges")
        if self.summary["mesh"]["dimension"] == 2:
            self.colour(cells_from(body, "density", 0), "density", "Density", (0, 1), "X Ray")
        else:
            # A design that has hardly begun has no cell of one half.
            least = min(0.5, 0.5 * peak_of(fields, "density"))
            design = cells_from(fields, "density", least)
            self.colour(design, "density", f"Density, from {least:.2g}", (0, 1), "Viridis (matplotlib)")
        self.look(self.direction_for_grid())

    def truss(self) -> None:
        truss = self.read("truss.vtp")
        size = size_of(truss)
        if array_of(truss, "force") is None:
            self.draw(truss, BLACK, LineWidth=3)
        else:
            # Each member gets its own two points, so that its tube has one radius.
            apart = simple.ExtractSurface(Input=simple.Shrink(Input=truss, ShrinkFactor=1))
            radii = simple.Calculator(
                Input=simple.CellDatatoPointData(Input=apart),
                ResultArrayName="radius",
                Function=f"{size} * (0.002 + 0.014 * sqrt(abs(force) / {peak_of(truss, 'force')}))",
            )
            tubes = simple.Tube(
                Input=radii, Scalars=["POINTS", "radius"], VaryRadius="By Absolute Scalar", NumberofSides=16
            )
            self.colour_by_sign(tubes, "force", "Force, tension positive (N)")
        if self.has("fields.xdmf"):
            self.draw(cells_from(self.read("fields.xdmf"), "body", 0.5), Representation="Feature Edges")
        self.look(FROM_THE_FRONT)

    def slab(self) -> None:
        plate = self.read("fields.vtu")
        case = f" under {self.summary['governing_case']}" if "governing_case" in self.summary else ""
        name, title = "deflection", f"Deflection{case}, downward (m)"
        if array_of(plate, "long_term_deflection") is not None:
            name, title = "long_term_deflection", "Long-term deflection, downward (m)"
        if self.has("tendons.vtp"):
            self.colour_by_sign(plate, name, title, NonlinearSubdivisionLevel=2, Opacity=0.75)
            self.draw(self.read("tendons.vtp"), BLACK, LineWidth=2)
        else:
            scale = 0.04 * size_of(plate) / peak_of(plate, name)
            bent = simple.WarpByScalar(Input=plate, Scalars=["POINTS", name], ScaleFactor=-scale)
            self.colour_by_sign(bent, name, title, NonlinearSubdivisionLevel=2)
        self.look(FROM_ABOVE)

    def surface(self) -> None:
        surface = self.read("surface.vtp")
        title = "N, compression positive (N)"
        self.colour_by_sign(surface, "N", title)
        axes = self.view.AxesGrid
        axes.Visibility, axes.GridColor = 1, GREY
        for axis, name in {"X": "Mx", "Y": "My", "Z": "N"}.items():
            setattr(axes, f"{axis}Title", f"{name} / {peak_of(surface, name):.3g}")
            setattr(axes, f"{axis}TitleColor", BLACK)
            setattr(axes, f"{axis}LabelColor", BLACK)
        self.look(FROM_ABOVE, margin=1.3)

    def frame(self) -> None:
        frame = self.read("frame.vtp")
        self.draw(frame, BLACK, LineWidth=3)
        peak = max(peak_of(frame, "elastic_low"), peak_of(frame, "elastic_high"))
        lengths = sorted(member["length"] for member in self.summary["members"])
        scale = min(0.25 * lengths[len(lengths) // 2], 0.1 * size_of(frame)) / peak
        ends = [
            simple.Calculator(Input=frame, ResultArrayName="moment", Function=end, registrationName=end)
            for end in ("elastic_low", "elastic_high")
        ]
        diagram = simple.Calculator(
            Input=simple.AppendDatasets(Input=ends),
            CoordinateResults=1,
            Function=f"coords + {scale} * moment * sagging_side",
        )
        self.colour_by_sign(diagram, "moment", "Elastic envelope, sagging positive (N m)", LineWidth=4)
        self.look(FROM_THE_FRONT)


def save_screenshot(folder: Path, picture: Path, view: Any) -> None:
    Viewer(folder, view).show()
    # ParaView reports success even where it cannot write.
    picture.write_bytes(b"")
    simple.SaveScreenshot(str(picture), view)


def selected_folder() -> Path:
    """That of the file which is selected in the pipeline, or from which the selected filter comes."""
    source = simple.GetActiveSource()
    while source is not None:
        if files := source.GetProperty("FileName") or source.GetProperty("FileNames"):
            return Path(files.SMProperty.GetElement(0)).parent
        source = getattr(source, "Input", None)
    return Path(os.environ.get("BIELA_RESULT", "."))


def show_in_window(view: Any) -> None:
    viewer = Viewer(selected_folder(), view)
    simple.HideAll(view)
    viewer.show()
    simple.Render(view)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="written by biela run")
    parser.add_argument("--screenshot", type=Path, metavar="FILE.png", help="save a picture, and do not start ParaView")
    arguments = parser.parse_args()
    if arguments.screenshot and arguments.screenshot.suffix != ".png":
        parser.error("the picture's name must end in .png")
    try:
        summary_of(arguments.folder)
        if arguments.screenshot:
            save_screenshot(arguments.folder, arguments.screenshot, simple.CreateRenderView(ViewSize=(1400, 900)))
            return
    except (NothingToShowError, OSError) as error:
        parser.exit(2, f"error: {error}\n")
    program = shutil.which("paraview", path=Path(sys.executable).parent) or "paraview"
    os.environ["BIELA_RESULT"] = str(arguments.folder)
    os.execvp(program, [program, "--script", __file__])


if __name__ == "__main__":
    host = simple.servermanager.vtkProcessModule.GetProcessModule().GetProgramPath()
    if Path(host).name.startswith("paraview"):
        show_in_window(simple.GetActiveViewOrCreate("RenderView"))
    else:
        main()

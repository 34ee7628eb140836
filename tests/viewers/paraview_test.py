#!/usr/bin/env python3
"""Draws every analysis with tools/view_in_paraview.py. Argument: the folder that sample_runs.py filled.

It needs a display, and leaves the pictures in that folder.
"""

import json
import shutil
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy
from paraview import simple
from view_in_paraview import NothingToShowError, Viewer, save_screenshot, selected_folder
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkIOImage import vtkPNGReader

RUNS = Path(sys.argv.pop(1))
WIDTH, HEIGHT = 700, 450

COLOURED_BY = {
    "elastic": "tension_compression",
    "topology-2d": "density",
    "topology-3d": "density",
    "truss": "force",
    "corbel": "force",
    "slab": "long_term_deflection",
    "section": "N",
    "column": "N",
    "frame": "moment",
}


def summary(name: str) -> Any:
    return json.loads((RUNS / name / "summary.json").read_text())


def pixels(picture: Path) -> Any:
    reader = vtkPNGReader()
    reader.SetFileName(str(picture))
    reader.Update()
    return vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars()).reshape(HEIGHT, WIDTH, -1)


class Views(unittest.TestCase):
    view = simple.CreateRenderView(ViewSize=(WIDTH, HEIGHT))
    messages = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(messages)

    def draw(self, folder: Path, picture: Path) -> list[Any]:
        """What is drawn in colour."""
        simple.HideAll(self.view)
        for source in sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1])):
            simple.Delete(source[1])
        save_screenshot(folder, picture, self.view)
        self.assertEqual(self.messages.GetOutput(), "")
        drawn = [shown for shown in self.view.Representations if shown.Visibility and hasattr(shown, "ColorArrayName")]
        return [shown for shown in drawn if shown.ColorArrayName[1]]

    def test_every_analysis_is_drawn_whole_and_to_its_own_scale(self) -> None:
        peaks = {
            "truss": max(abs(member["force"]) for member in summary("truss")["members"]),
            "slab": abs(summary("slab")["long_term_deflection"]),
            "section": summary("section")["axial_capacity"]["compression"],
            "frame": max(abs(m) for one in summary("frame")["members"] for s in one["stations"] for m in s["elastic"]),
        }
        for name, array in COLOURED_BY.items():
            with self.subTest(name):
                coloured = self.draw(RUNS / name, RUNS / f"{name}.png")
                self.assertEqual({shown.ColorArrayName[1] for shown in coloured}, {array})
                if name in peaks:
                    self.assertAlmostEqual(coloured[0].LookupTable.RGBPoints[-4] / peaks[name], 1, places=5)
                ink = pixels(RUNS / f"{name}.png").min(axis=2) < 240
                self.assertGreater(ink[:, WIDTH // 5 : -WIDTH // 5].mean(), 0.015, "too little is drawn")
                self.assertFalse(ink[[0, -1], WIDTH // 5 : -WIDTH // 5].any() or ink[:, 0].any(), "it is cut off")

    def test_without_vtk_files_the_picture_is_the_same(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()), "run")
        shutil.copytree(RUNS / "topology-3d", folder, ignore=shutil.ignore_patterns("*.vti"))
        self.draw(RUNS / "topology-3d", folder / "whole.png")
        self.draw(folder, folder / "xdmf.png")
        difference = numpy.abs(pixels(folder / "whole.png").astype(int) - pixels(folder / "xdmf.png"))
        self.assertLess((difference > 8).mean(), 0.002)

    def test_a_macro_finds_the_result_of_the_selected_file_or_filter(self) -> None:
        simple.OpenDataFile(str(RUNS / "truss/truss.vtp"))
        self.assertEqual(selected_folder(), RUNS / "truss")
        simple.Shrink(Input=simple.XDMFReader(FileNames=[str(RUNS / "elastic/fields.xdmf")]))
        self.assertEqual(selected_folder(), RUNS / "elastic")

    def test_a_folder_with_nothing_to_show_is_refused_with_the_cause(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        with self.assertRaisesRegex(NothingToShowError, "not a folder of biela's results"):
            Viewer(folder, self.view)
        shutil.copy(RUNS / "frame/summary.json", folder)
        with self.assertRaisesRegex(NothingToShowError, "no frame.vtp.*output.fields"):
            Viewer(folder, self.view).show()


if __name__ == "__main__":
    unittest.main()

#!/usr/bin/env python3
"""Arguments: tools/predict-deep-beams, and biela."""

import subprocess
import sys
import tempfile
from pathlib import Path

HEAD = "h,d,b,a,fck,rho,fy,rho_v,fyv,rho_h,fyh,w_tp,w_bp,V"
BEAM = "600,540,200,600,40,0.002,500,0,0,0,0,200,200,not a number"


def predict(content: bytes) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "beams.csv")
        table.write_bytes(content)
        command = [sys.argv[1], str(table), "--biela", sys.argv[2]]
        return subprocess.run(command, capture_output=True, text=True, check=False)


tie = 0.002 * 200 * 540 * 500
lever_arm = 540 - tie / (40 * 200) / 2
plain = float(predict(f"{HEAD}\n{BEAM}\n".encode()).stdout.split(",")[-1])
assert abs(1e3 * plain / (tie * lever_arm / 600) - 1) < 0.01, plain

from_a_spreadsheet = f"{HEAD}\r\n\r\n{BEAM}\r\n".replace(",", ";").replace(".", ",").encode("utf-8-sig")
assert float(predict(from_a_spreadsheet).stdout.split(";")[-1].replace(",", ".")) == plain

in_percent = predict(f"{HEAD}\n{BEAM.replace('0.002', '1.5')}\n".encode())
assert in_percent.returncode != 0
assert "beams.csv:2: rho" in in_percent.stderr, in_percent.stderr

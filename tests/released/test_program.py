"""A program that was written against release 0.1.0 (commit a090985) still runs."""

import os
import subprocess
import sys
from pathlib import Path

from tests.support.tools import PROJECT

PROGRAM = Path(__file__).with_name("program.py")


def test_the_program_runs_without_an_error_or_a_warning(tmp_path):
    result = subprocess.run(
        [sys.executable, "-W", "error", PROGRAM],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(PROJECT), "PYTHONOPTIMIZE": "0"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert result.returncode == 0, result.stderr
    assert result.stdout == "Everything works.\n"

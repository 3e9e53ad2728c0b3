import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "release" / "try_wheel.py"


@pytest.mark.parametrize(
    ("command", "complaint"), [("no-czcheck", "no such command"), (sys.executable, "should end with 1")]
)
def test_what_is_no_working_czcheck_fails(command, complaint):
    result = subprocess.run([sys.executable, SCRIPT, command], capture_output=True)
    assert result.returncode == 1
    assert complaint.encode() in result.stderr

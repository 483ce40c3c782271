"""Tests that need Coq are skipped without it, unless RUFPP_REQUIRE_COQ is set: then they fail."""

import os
import shutil
import subprocess

import pytest


def _needs(what, *command):
    present = (
        shutil.which(command[0]) and subprocess.run(command, capture_output=True).returncode == 0
    )
    required = os.environ.get("RUFPP_REQUIRE_COQ")
    return pytest.mark.skipif(not present and not required, reason=f"{what} is not installed")


needs_coq = _needs("Coq", "coqc", "--version")
needs_zarith = _needs(
    "Zarith for OCaml", "sh", "-c", 'test -f "$(ocamlfind query zarith)/zarith.cmxa"'
)

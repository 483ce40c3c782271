import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from rufpp.cli import run

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# The compiled Coq proofs are kept in the checkout, and not in the user's own cache.
os.environ["XDG_CACHE_HOME"] = str(Path(__file__).parent.parent / ".proofs_cache")


@pytest.fixture
def public_data():
    """The folder of public instances, which the project does not ship."""
    if "RUFPP_DATA" not in os.environ:
        pytest.skip("set RUFPP_DATA to a folder of the public instances")
    return Path(os.environ["RUFPP_DATA"])


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run a `rufpp` command line in this process."""

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return call

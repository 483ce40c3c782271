import subprocess
import sys

PROGRAM = """
from rufpp_contracts.enforce import ContractViolation, checking
from rufpp_contracts.flows import Flow
from rufpp_reference.mid.rcover import rcover

for level in "off", "on", "full":
    with checking(level) as tally:
        rcover([Flow(0, 1, 1, 0)])
    print(tally.total())
try:
    rcover([Flow(1, 1, 1, 0)])
except ContractViolation as violation:
    print(violation.claim, __debug__)
"""


def test_python_dash_o_turns_no_contract_off():
    printed = subprocess.check_output([sys.executable, "-O", "-c", PROGRAM], text=True)
    assert printed.split() == ["0", "5", "7", "lemma-8", "False"]


def test_importing_crosshair_turns_no_contract_off():
    program = "import crosshair.core_and_libs" + PROGRAM
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed.split() == ["0", "5", "7", "lemma-8", "True"]

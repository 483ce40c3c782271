"""How much input is read. Each limit is far above real use, and is tested before the work."""

from rufpp.core.errors import InputError

FILE_BYTES = 500_000_000
FLOWS = 5_000_000  # also after a cutting stock file's counts are expanded
EDGES = 2 * FLOWS
LINES = FLOWS + 100_000  # in any format but JSON
VALUES = 50_000_000  # JSON values, or cells of a table
CONTAINERS = FLOWS + 100_000  # JSON arrays and objects
NESTING = 64
DIGITS = 1_000  # in a numerator, a denominator, or the common denominator of an instance
EXPONENT = 1_000
ID_CHARACTERS = 10_000

# A verdict stops listing at these, and says so.
VIOLATIONS = 10_000  # of each kind
FLOWS_NAMED = 1_000_000  # over all overloads


def exceeded(limit: int, what: str) -> InputError:
    return InputError(f"over the limit of {limit:,} {what}")


def require(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise exceeded(limit, what)

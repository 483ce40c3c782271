"""How a twin reports."""


def agree(call: str, fast: object, plain: object) -> None:
    if fast != plain:
        raise AssertionError(f"{call} gives {fast!r:.200}, but its definition gives {plain!r:.200}")

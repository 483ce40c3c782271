"""The released import paths that no longer name a file. Programs and pickles still hold them."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Old path: new module, or `module:name` where a single name left a module that is still there.
ALIASES = {
    "rufpp.certificates": "rufpp.checking.certificates",
    "rufpp.conformance.functions": "rufpp.conformance.programs.functions",
    "rufpp.errors": "rufpp.core.errors",
    "rufpp.files": "rufpp.core.files",
    "rufpp.generating": "rufpp.solving.generating",
    "rufpp.guarantees": "rufpp.solving.guarantees",
    "rufpp.instance": "rufpp.core.instance",
    "rufpp.limits": "rufpp.core.limits",
    "rufpp.numbers": "rufpp.core.numbers",
    "rufpp.online": "rufpp.solving.online",
    "rufpp.options": "rufpp.core.arguments",
    "rufpp.pictures.draw": "rufpp.teaching.drawing:draw",
    "rufpp.positions": "rufpp.core.positions",
    "rufpp.rectangles": "rufpp.solving.rectangles",
    "rufpp.schedule": "rufpp.core.schedule",
}


def moved(package: str, name: str) -> object:
    """What `package.name` used to be, for the package's `__getattr__`."""
    if (path := f"{package}.{name}") not in ALIASES:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    home, _, member = ALIASES[path].partition(":")
    return getattr(import_module(home), member) if member else import_module(home)


class _Importer:
    """Answers an old path with the new module itself, so that each class exists only once."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        is_module = name in ALIASES and ":" not in ALIASES[name]
        return ModuleSpec(name, self) if is_module else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(ALIASES[module.__name__])


def install() -> None:
    sys.meta_path.append(_Importer())

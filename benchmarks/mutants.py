"""Small changes to a module's syntax tree, each of which a good test suite should notice."""

import ast
import copy
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

OPERATORS: dict[type[ast.AST], list[type[ast.AST]]] = {
    ast.Lt: [ast.LtE, ast.GtE],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.FloorDiv: [ast.Mult],
    ast.Mod: [ast.FloorDiv],
    ast.Pow: [ast.Mult],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
}
_PAIRS = [
    ("min", "max"),
    ("any", "all"),
    ("ceil", "floor"),
    ("bisect_left", "bisect_right"),
    ("source", "sink"),
    ("left", "right"),
    ("bottom", "top"),
]
OPPOSITES = dict(_PAIRS) | {second: first for first, second in _PAIRS}
# A swapped function must exist in the mutated module, or its mutant would die of a NameError.
IMPORTS = ast.parse("from bisect import bisect_left, bisect_right; from math import ceil, floor")
TYPES_ONLY = {"annotation", "returns"}


class Mutant(NamedTuple):
    name: str  # it does not change when other lines of the file do
    line: int
    source: str


def mutants(source: str) -> Iterator[Mutant]:
    tree = ast.parse(source)
    tree.body[1:1] = IMPORTS.body
    seen: Counter[str] = Counter()
    for scope, parent, field, index, node in _places(tree, "module"):
        for replacement in _replacements(node, field):
            original = getattr(parent, field)
            if index is None:
                setattr(parent, field, replacement)
            else:
                setattr(parent, field, [*original[:index], replacement, *original[index + 1 :]])
            mutated = ast.unparse(ast.fix_missing_locations(tree))
            context = parent if isinstance(node, ast.Constant | ast.Attribute) else replacement
            change = f"drop {_brief(node)}" if _is_removal(replacement) else _brief(context)
            setattr(parent, field, original)
            seen[name := f"{scope}: {change}"] += 1
            yield Mutant(name + f" #{seen[name]}" * (seen[name] > 1), node.lineno, mutated)


Place = tuple[str, ast.AST, str, int | None, ast.expr | ast.stmt]


def _places(parent: ast.AST, scope: str) -> Iterator[Place]:
    if isinstance(parent, ast.FunctionDef | ast.ClassDef):
        scope = f"{scope}.{parent.name}".removeprefix("module.")
    for field, value in ast.iter_fields(parent):
        children = enumerate(value) if isinstance(value, list) else [(None, value)]
        for index, child in children:
            if isinstance(child, ast.AST) and field not in TYPES_ONLY:
                if isinstance(child, ast.expr | ast.stmt):
                    yield scope, parent, field, index, child
                yield from _places(child, scope)


_NO_DECORATOR = ast.parse("lambda procedure: procedure", mode="eval").body


def _replacements(node: ast.AST, field: str) -> Iterator[ast.AST]:
    if field == "decorator_list" and ast.unparse(node).startswith(("requires", "ensures")):
        yield _NO_DECORATOR
    match node:
        case ast.Compare(ops=ops):
            for i, op in enumerate(ops):
                for other in OPERATORS[type(op)]:
                    yield _with(node, ops=[*ops[:i], other(), *ops[i + 1 :]])
        case ast.BinOp(op=op) | ast.BoolOp(op=op) | ast.AugAssign(op=op):
            yield from (_with(node, op=other()) for other in OPERATORS.get(type(op), []))
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Call(func=ast.Name(id=name)) if name in OPPOSITES:
            yield _with(node, func=ast.Name(OPPOSITES[name]))
        case ast.Attribute(attr=name) if name in OPPOSITES:
            yield _with(node, attr=OPPOSITES[name])
        case ast.Expr(value=ast.Call() | ast.Yield() | ast.YieldFrom()):
            yield ast.Pass()
        case ast.Break() | ast.Continue() | ast.Delete() | ast.Raise():
            yield ast.Pass()


def _with(node: ast.AST, **fields: object) -> ast.AST:
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _is_removal(replacement: ast.AST) -> bool:
    return replacement is _NO_DECORATOR or isinstance(replacement, ast.Pass)


def _brief(node: ast.AST) -> str:
    return ast.unparse(node).partition("\n")[0]

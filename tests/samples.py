"""Small seeded inputs and shorthands for the tests of contracts/ and reference/."""

from fractions import Fraction
from math import floor
from random import Random

from rufpp_contracts.enforce import Witness
from rufpp_contracts.flows import Path, numbered
from rufpp_contracts.intervals import Interval
from rufpp_contracts.rectangles import Rectangle


def flows(*triples):
    return numbered(triples)


def spans(*pairs):
    """Flows whose sizes do not matter."""
    return numbered((source, sink, 1) for source, sink in pairs)


def fails(finding, complaint, **facts):
    """The finding is a witness that makes this complaint and shows at least these facts."""
    assert isinstance(finding, Witness), finding
    assert complaint in finding.complaint
    assert {name: finding.facts[name] for name in facts} == facts


def seeded(count):
    return map(Random, range(count))


def span(random, width):
    return tuple(sorted(random.sample(range(width + 1), 2)))


def some_intervals(random, most=8, width=7):
    return [Interval(*span(random, width)) for _ in range(random.randint(0, most))]


def some_rectangles(random, most=6, width=5, height=5):
    count = random.randint(0, most)
    return [Rectangle(*span(random, width), *span(random, height)) for _ in range(count)]


def some_case(random, above=Fraction(0), up_to=Fraction(1), most=12):
    """A path, and flows with above·b < size ≤ up_to·b. Round numbers make exact fits common."""
    edges = random.randint(1, 6)
    path = Path(random.choice((32, 48, 63, 64, 128, 256, 300, 512)) for _ in range(edges))
    triples = []
    for _ in range(random.randint(0, most)):
        source, sink = span(random, edges)
        b = min(path.capacities[source:sink])
        sizes = range(floor(above * b) + 1, floor(up_to * b) + 1)
        aimed = [size for size in (1, 2, b // 32, b // 16, b // 4, b // 2, b) if size in sizes]
        triples.append((source, sink, random.choice([*aimed, sizes[0], random.choice(sizes)])))
    return path, numbered(triples)


def load_on(edge, members):
    return sum(flow.size for flow in members if flow.source <= edge < flow.sink)

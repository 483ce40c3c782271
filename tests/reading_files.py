"""What the tests of reading and checking share."""

import json
from importlib.resources import files

import jsonschema
import pytest
from hypothesis import strategies as st

from rufpp import InputError, Instance, load


def read(folder, content, **options):
    """Load a file with this text or these bytes. Its name gives no hint of its format."""
    path = folder / "input"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return load(path, **options)


def refusal(folder, content, **options):
    with pytest.raises(InputError) as refused:
        read(folder, content, **options)
    return str(refused.value)


def as_written(instance):
    """The flows in the user's own coordinates."""
    return [
        (name, instance.position(source), instance.position(sink), size)
        for source, sink, size, name in instance.flows
    ]


def validator(name):
    schema = json.loads(files("rufpp").joinpath(f"schemas/{name}.schema.json").read_text("utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


decimals = st.decimals(-(10**4), 10**4, places=3) | st.integers(-(2**70), 2**70)
amounts = st.fractions(0, 2000, max_denominator=1000) | decimals.map(abs)
ids = st.one_of(
    st.none(),
    st.integers(-3, 3),
    st.text(st.characters(codec="utf-8"), max_size=4),
    st.text("=+-@'\",;\t\r\n #1a", max_size=4),
)


@st.composite
def instances(draw):
    """Small instances with awkward ids, numbers and positions."""
    capacities = Instance(draw(st.lists(amounts, max_size=5))).capacities
    vertices = len(capacities) + 1
    flows = []
    for _ in range(draw(st.integers(0, 6))):
        source, sink = sorted(draw(st.tuples(*[st.integers(0, vertices - 1)] * 2)))
        share = draw(st.fractions(0, 1, max_denominator=4))
        flows.append((source, sink, share * min(capacities[source:sink], default=1), draw(ids)))

    def increasing(values):
        return st.lists(values, min_size=vertices, max_size=vertices, unique=True).map(sorted)

    dates = increasing(st.dates().map(str)) | increasing(
        st.datetimes().map(lambda t: t.isoformat())
    )
    return Instance(capacities, flows, positions=draw(st.none() | increasing(decimals) | dates))

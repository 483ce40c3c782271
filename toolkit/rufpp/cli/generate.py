"""`rufpp generate`."""

import json

import click

from rufpp.cli.progress import progress
from rufpp.files import write_atomically
from rufpp.generating import generate
from rufpp_proofs.generators import FAMILIES, SIZES


@click.command("generate", context_settings={"show_default": True})
@click.argument("family", type=click.Choice(list(FAMILIES)), metavar="FAMILY")
@click.option("--flows", default=20, help="How many flows.")
@click.option("--edges", default=10, help="How many edges.")
@click.option(
    "--sizes",
    type=click.Choice(list(SIZES)),
    default="mixed",
    help="The share of its bottleneck that a flow takes: tiny is up to 1/64, small up to 1/4, "
    "mid up to 1/2, large is more, and border is within 1 of 1/16, 1/4, 1/2 or all.",
)
@click.option("--seed", default=0, help="The same seed gives the same instance.")
@click.option("--classes", default=5, help="Over how many doublings the capacities range.")
@click.option(
    "--span",
    type=int,
    help="The most edges in one flow. Fix it, and grow --edges with --flows, to hold the "
    "congestion steady.",
)
@click.option("-o", "--output", metavar="FILE", default="-", help="Where to write the instance.")
@click.option("--json", is_flag=True, expose_value=False, help="The output is JSON in any case.")
def command(
    family: str,
    flows: int,
    edges: int,
    sizes: str,
    seed: int,
    classes: int,
    span: int | None,
    output: str,
) -> None:
    """Make a seeded instance, as JSON.

    FAMILY shapes the capacities: uniform, staircase, valley, geometric, random, or border (each
    the least or the greatest of its class).
    """
    with progress(f"generating {flows:,} flows"):
        instance = generate(
            family, flows=flows, edges=edges, sizes=sizes, seed=seed, classes=classes, span=span
        )
        text = json.dumps(instance.to_json())
    if output == "-":
        print(text)
    else:
        write_atomically(output, text + "\n")

"""`rufpp draw`."""

import click

from rufpp.cli.explain import algorithm_option, alpha_option
from rufpp.cli.progress import progress
from rufpp.cli.reading import reads_instance
from rufpp.files import write_or_print
from rufpp.instance import Instance
from rufpp.pictures import draw
from rufpp.pictures.canvas import WIDTH
from rufpp.walkthrough import Walkthrough


@click.command("draw")
@reads_instance
@click.option(
    "--picture",
    default="profile",
    show_default=True,
    metavar="NAME",
    help="profile, rectangles, rounds, or the name or number of a step of `rufpp explain`.",
)
@click.option("--list", "as_list", is_flag=True, help="List the steps, and draw nothing.")
@algorithm_option
@alpha_option
@click.option("--width", type=int, default=WIDTH, show_default=True, help="In pixels.")
@click.option("-o", "--output", default="-", metavar="FILE.svg", help="By default it is printed.")
def command(
    instance: Instance,
    picture: str,
    as_list: bool,
    algorithm: str,
    alpha: str | None,
    width: int,
    output: str,
) -> None:
    """Draw one picture of an instance, as an SVG file that needs nothing else."""
    with progress(f"drawing {len(instance.flows):,} flows"):
        if as_list:
            steps = enumerate(Walkthrough(instance, algorithm, alpha).steps(), 1)
            text = "\n".join(f"{n:3}  {step.name:17} {step.picture.title}" for n, step in steps)
        else:
            text = draw(instance, picture, algorithm=algorithm, alpha=alpha, width=width)
    write_or_print(text + "\n", output)

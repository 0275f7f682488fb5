from argparse import ArgumentParser, Namespace

from epura.commands import variant
from epura.commands.output import print_json, print_table
from solver.worksheet.audit import audit


def add_arguments(parser: ArgumentParser) -> None:
    variant.add_method(parser)
    parser.add_argument("--codes", action="store_true", help="also list every code that cannot be issued")


def run(options: Namespace) -> None:
    found = audit(variant.open_method(options.method))
    # With a sample, the count of issuable codes is an estimate.
    sampled = {"sample": found.sample} if found.sample else {}
    if options.json:
        listed = {"codes": found.refused} if options.codes else {}
        print_json(
            {"variants": found.variants, "issuable": found.issuable, "problems": found.problems, **sampled, **listed}
        )
        return
    counts = {"variants": found.variants, **sampled, "issuable": found.issuable, **found.problems}
    print_table(
        [(name, str(count)) for name, count in counts.items()] + (list(found.refused.items()) if options.codes else [])
    )

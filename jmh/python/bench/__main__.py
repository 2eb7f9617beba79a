"""Hands the command line to one of the tools."""

import argparse
import sys

from bench import ablation, anytime, compare, guesses, papers
from bench.cases import UsageError


def main() -> int:
    parser = argparse.ArgumentParser(prog="jmh/run")
    tools = parser.add_subparsers(required=True)
    for tool in (ablation, compare, anytime, guesses, papers):
        options = tools.add_parser(tool.__name__.removeprefix("bench."), description=tool.__doc__)
        tool.add_options(options)
        options.set_defaults(run=tool.run)
    args = parser.parse_args()
    try:
        return 0 if args.run(args) else 1
    except (UsageError, OSError) as error:
        print(f"jmh/run: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


sys.exit(main())

"""An option for a file to be written, whose suffix chooses its format."""

from pathlib import Path

import click

from .options import Decorator, _writable


def output_file(flag: str, text: str, *suffixes: str) -> Decorator:
    def checked(ctx: click.Context, param: click.Parameter, path: Path | None) -> Path | None:
        if path is not None and path.suffix.lower() not in suffixes:
            raise click.BadParameter(f"the name must end in {' or '.join(suffixes)}")
        return _writable(ctx, param, path)

    kind = click.Path(dir_okay=False, writable=True, readable=False, path_type=Path)
    return click.option(flag, type=kind, callback=checked, metavar="PATH", help=text)

"""sifcat serve"""

from typing import Annotated

from typer import Option


def serve(
    port: Annotated[
        int | None, Option(metavar="N", min=0, max=65535, help="The port; 0 takes any free one.")
    ] = None,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Work in a page in the browser, served to this machine only. Needs the extra `web`."""
    from sifcat import web

    web.serve(port, browser=not no_browser)

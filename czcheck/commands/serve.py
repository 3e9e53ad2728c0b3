import socket
from ipaddress import ip_address
from pathlib import Path
from typing import Any

import click

from czcheck.commands import common
from czcheck.fst.errors import CzcheckError
from czcheck.system.extras import needs_extra


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True)
@click.option("--port", type=click.IntRange(0, 65535), default=8081, show_default=True)
@click.option(
    "--allow-origin",
    multiple=True,
    metavar="ORIGIN",
    help="Let pages or add-ons of this origin, or *, call the server.",
)
@common.settings_options
@common.archives_option
def serve(host: str, port: int, allow_origin: tuple[str, ...], **options: Any) -> None:
    """Serve the LanguageTool API, and a page for checking texts and files in a browser."""
    with needs_extra("server", "the server"):
        import uvicorn

        from czcheck.server.app import create_app
        from czcheck.server.configuration import Configuration
    configuration = Configuration(common.project(**options), Path.cwd(), common.complain)
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except OSError as error:
        raise CzcheckError(f"cannot listen on {host}:{port}: {error.strerror}") from None
    address, port = listener.getsockname()[:2]
    app = create_app(configuration, allow_origin, ip_address(address).is_loopback, common.complain)
    common.complain(f"listening on http://{f'[{host}]' if ':' in host else host}:{port}/")
    # The access log would hold the texts of GET requests.
    uvicorn.Server(uvicorn.Config(app, access_log=False, log_level="error")).run([listener])

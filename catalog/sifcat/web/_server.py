"""Serving the page, to this machine alone."""

import contextlib
import logging
import socket
import threading
import webbrowser

from sifcat_core import SifcatError

HOST, USUAL_PORT = "127.0.0.1", 8765


def serve(port: int | None = None, *, browser: bool = True) -> None:
    """Serve until interrupted. With no `port` it is the usual one or, as with 0, any free one."""
    try:
        import waitress

        from sifcat.web._app import create_app
        from sifcat.web._limits import MOST_BYTES
    except ModuleNotFoundError as error:
        raise SifcatError(
            f"the page needs the extra `web` ({error}); "
            "in sifcat's folder, run: pip install '.[web]'"
        ) from None

    listener = _listen(port)
    port = listener.getsockname()[1]
    # Matplotlib's settings and Python's warnings belong to the process, so requests take turns.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = waitress.create_server(
        create_app(port), sockets=[listener], threads=1, max_request_body_size=4 * MOST_BYTES
    )
    address = f"http://{HOST}:{port}/"
    print(f"sifcat is at {address} (Ctrl+C stops it)", flush=True)
    if browser:
        # A browser in the terminal would not return.
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    server.run()


def _listen(port: int | None) -> socket.socket:
    if port is None:
        with contextlib.suppress(SifcatError):
            return _listen(USUAL_PORT)
        return _listen(0)
    if not 0 <= port <= 65_535:
        raise SifcatError(f"--port must be from 0 to 65535, not {port}")
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        cause = (error.strerror or "").partition(" (")[0]
        raise SifcatError(f"cannot listen on port {port}: {cause}; give another --port") from None

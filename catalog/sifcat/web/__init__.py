"""The page in the browser. It needs the extra `web`. See docs/page.md."""

from sifcat.web._server import serve

__all__ = ["serve"]

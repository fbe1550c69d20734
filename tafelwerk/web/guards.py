"""What keeps other sites, which the same browser may have open, away from this server."""

from flask import Response, abort, request

ADDRESS = "127.0.0.1"

_OWN_NAMES = (ADDRESS, "localhost")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; font-src 'self'; "
        "img-src 'self' data:; connect-src 'self'; form-action 'none'; base-uri 'none'; "
        "frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def refuse_strangers() -> None:
    """Answer only to our own name and our own pages. A link may lead here from anywhere."""
    # A site can point its own name at this address, but cannot send ours as the host.
    port = request.environ["SERVER_PORT"]
    own_hosts = [name if port == "80" else f"{name}:{port}" for name in _OWN_NAMES]
    host = request.headers.get("Host", "").lower()
    if host not in own_hosts:
        abort(403)
    if request.method not in ("GET", "HEAD"):
        if request.headers.get("Origin") != f"http://{host}":
            abort(403)
    elif request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site"):
        follows_a_link = request.headers.get("Sec-Fetch-Dest") == "document"
        if not follows_a_link:
            abort(403)


def add_headers(response: Response) -> Response:
    """Let the page load nothing but our own files, and let the browser store no figures."""
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response

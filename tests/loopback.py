"""A web server of the tests' own."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import unquote


@contextmanager
def serving(respond):
    """Yield the address. `respond` maps a path to a status, a body and its stated length.

    Pairs of a header and its value may follow.
    """

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, body, length, *headers = respond(unquote(self.path).lstrip("/"))
            self.send_response(status)
            self.send_header("Content-Length", str(length))
            for header in headers:
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()

"""A ticket is the link that a browser is started with.

It leads once to the link with the token, which must not stand on a command line, where any
user can read it. Jupyter hands over a file instead, which Snap and WSL browsers cannot open.
It is served from here because Go's package net would link bj against the C library.
"""

import contextlib
import http.server
import os
import pathlib
import secrets
import socketserver
import threading

LIFE = 180  # seconds, which leaves time for a slow browser to start


def issue(host, destination):
    """Return a link that redirects its first visitor to the destination."""
    path = "/" + secrets.token_hex(24)
    unused = threading.Lock()

    class Handler(http.server.BaseHTTPRequestHandler):
        timeout = LIFE

        def do_GET(self):
            asked = f"http://{self.headers['Host']}{self.path}"
            if asked == link and not is_another_user(self.client_address[1], port) and unused.acquire(blocking=False):
                self.answer(302, "Location", destination)
            else:
                self.answer(403, "Content-Type", "text/plain")
                self.wfile.write(b"This link works only once. Use the one that bj lab printed.\n")

        def answer(self, status, header, value):
            self.send_response(status)
            self.send_header("Cache-Control", "no-store")
            self.send_header(header, value)
            self.end_headers()

        def log_message(self, *_):
            pass

    def serve():
        with server:
            server.serve_forever()

    server = socketserver.ThreadingTCPServer((host, 0), Handler)
    server.daemon_threads = True
    port = server.server_address[1]
    link = f"http://{host}:{port}{path}"
    for thread in threading.Thread(target=serve), threading.Timer(LIFE, server.shutdown):
        thread.daemon = True
        thread.start()
    return link


def is_another_user(client_port, server_port):
    """Say whether Linux knows a connection to come from neither this user nor root, who relays those of Windows under WSL."""
    for table in "/proc/net/tcp", "/proc/net/tcp6":
        with contextlib.suppress(OSError):  # other systems have only the single use to rely on
            owner = socket_owner(pathlib.Path(table).read_text(), client_port, server_port)
            if owner is not None:
                return owner not in (0, os.getuid())
    return False


def socket_owner(sockets, client_port, server_port):
    """Look up the client's end of a connection in one of Linux's tables of sockets."""
    local, remote, owner = 1, 2, 7
    for fields in map(str.split, sockets.splitlines()):
        if len(fields) > owner and fields[local].endswith(f":{client_port:04X}") and fields[remote].endswith(f":{server_port:04X}"):
            return int(fields[owner])
    return None

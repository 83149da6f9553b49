"""A relay on loopback that notes every HTTP request on its way to a server of the test's own."""

import re
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress

REQUEST = re.compile(rb"(GET|HEAD|PUT|POST|DELETE) (/\S*) HTTP/1\.1\r\n")


def pump(source, target, requests):
    with suppress(OSError):
        while data := source.recv(1 << 16):
            requests += [(method.decode(), path.decode()) for method, path in REQUEST.findall(data)]
            target.sendall(data)
        target.shutdown(socket.SHUT_WR)


@contextmanager
def relay(port):
    """Yields the relay's address, and a list that grows by the method and path of each request."""
    requests = []

    class Handler(socketserver.BaseRequestHandler):
        def handle(self):
            with socket.create_connection(("127.0.0.1", port)) as server:
                for end in (server, self.request):
                    end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                answers = threading.Thread(target=pump, args=(server, self.request, []), daemon=True)
                answers.start()
                pump(self.request, server, requests)
                answers.join()

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as listener:
        listener.daemon_threads = True
        threading.Thread(target=listener.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{listener.server_address[1]}", requests
        finally:
            listener.shutdown()

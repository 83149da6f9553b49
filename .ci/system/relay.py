"""A relay on loopback that notes every HTTP request on its way to a server of the test's own, and can fail some."""

import itertools
import re
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress

REQUEST = re.compile(rb"(GET|HEAD|PUT|POST|DELETE) (/\S*) HTTP/1\.1\r\n")
BUSY = b"HTTP/1.1 503 Slow Down\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"
FAULTS = ("refused", "lost", "answer lost")


@contextmanager
def relay(port, failing_one_in=0):
    """Yields the relay's address, and a list that grows by the method, the path and the fault of each request.

    A request that fails is refused as busy, or its connection is cut before or after the server has done it.
    """
    requests, numbers = [], itertools.count(1)

    class Handler(socketserver.BaseRequestHandler):
        fault = ""

        def send_requests(self, server):
            while data := self.request.recv(1 << 16):
                for method, path in REQUEST.findall(data):
                    turn, rest = divmod(next(numbers), failing_one_in or 1 << 60)
                    self.fault = "" if rest else FAULTS[turn % len(FAULTS)]
                    requests.append((method.decode(), path.decode(), self.fault))
                if self.fault == "refused":
                    self.request.sendall(BUSY)
                if self.fault in ("refused", "lost"):
                    return
                server.sendall(data)

        def send_answers(self, server):
            with suppress(OSError):
                while (data := server.recv(1 << 16)) and (not self.fault or data.startswith(b"HTTP/1.1 100")):
                    self.request.sendall(data)
                self.request.shutdown(socket.SHUT_RDWR)

        def handle(self):
            with socket.create_connection(("127.0.0.1", port)) as server, suppress(OSError):
                for end in (server, self.request):
                    end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                threading.Thread(target=self.send_answers, args=(server,), daemon=True).start()
                self.send_requests(server)
                server.shutdown(socket.SHUT_RDWR)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as listener:
        listener.daemon_threads = True
        threading.Thread(target=listener.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{listener.server_address[1]}", requests
        finally:
            listener.shutdown()

"""A network that can be lost in any browser: connections are dropped, and nothing answers."""

import select
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


class _Relay(socketserver.BaseRequestHandler):
    def handle(self):
        with suppress(OSError), socket.create_connection(self.server.station) as station:
            other = {self.request: station, station: self.request}
            while self.server.is_plugged:
                for end in select.select(other, [], [], 0.1)[0]:
                    if not (data := end.recv(65536)) or not self.server.is_plugged:
                        return
                    other[end].sendall(data)


@contextmanager
def cable_to(station_url):
    """Gives the station another `url`, which works while `is_plugged`."""
    station = urlsplit(station_url)
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), _Relay) as cable:
        cable.station, cable.is_plugged = (station.hostname, station.port), True
        cable.url = f"http://127.0.0.1:{cable.server_address[1]}"
        threading.Thread(target=cable.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield cable
        finally:
            cable.is_plugged = False
            cable.shutdown()

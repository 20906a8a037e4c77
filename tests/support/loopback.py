"""Refuse, and record, any connection or name look-up that would leave this machine."""

import sys

attempts = []


def _audit(event, arguments):
    if event in ("socket.connect", "socket.sendto"):
        host = arguments[1][0] if isinstance(arguments[1], tuple) else None
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in (None, "localhost", "::1") and not str(host).startswith("127."):
        attempts.append(host)
        raise ConnectionRefusedError(f"tests may reach loopback only, not {host}")


def install():
    sys.addaudithook(_audit)

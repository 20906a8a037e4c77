"""What the chat clients share about the network."""

from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import aiohttp

NEVER_CONNECTED = (aiohttp.ClientConnectorError, aiohttp.ConnectionTimeoutError, aiohttp.ClientHttpProxyError)


def proxy_for(url: str) -> str | None:
    """From HTTPS_PROXY or HTTP_PROXY, unless NO_PROXY names the host."""
    proxies = getproxies()
    return None if proxy_bypass(urlsplit(url).hostname or "") else proxies.get("https") or proxies.get("http")

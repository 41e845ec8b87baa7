"""Data for a page to load later. A page on disk may not fetch a file, but may run a script."""

import base64
import gzip
import json
from typing import Any


def loadable(value: Any) -> bytes:
    """A script that hands this value to `load` in `scripts/loading.js`."""
    return f"document.currentScript.value = {json.dumps(value, separators=(',', ':'))};".encode()


def compressed(content: bytes) -> str:
    """The bytes as text that `expand` in `scripts/loading.js` reads."""
    return base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()

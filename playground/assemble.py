"""Usage: assemble.py BRIDGE.wasm PAGE.html. Writes page.html with all that it needs inside it."""

import base64
import gzip
import hashlib
import json
import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
LIB = HERE.parent / "lib"
PLACEHOLDER = re.compile(r"\{\{([\w.]+)\}\}")
SCRIPT = re.compile(r'<script(?: id="\w+")?>(.*?)</script>', re.DOTALL)


def read(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def builtins() -> str:
    """Each name with its file, comments and all, as JSON that is safe inside a script element."""
    files = sorted((LIB / "spec/builtin").glob("*.json"))
    return json.dumps([[file.stem, read(file)] for file in files]).replace("<", "\\u003c")


def script_hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


def assemble(wasm: bytes) -> str:
    pieces = {file.name: read(file) for folder in (LIB / "trace/viewer", HERE)
              for file in folder.iterdir() if file.suffix in (".html", ".css", ".js")}
    pieces["builtins"] = builtins()
    pieces["wasm"] = base64.b64encode(gzip.compress(wasm, mtime=0)).decode()

    def fill(hashes: str) -> str:
        return PLACEHOLDER.sub(lambda name: {**pieces, "hashes": hashes}[name[1]],
                               pieces["page.html"])

    # The page's policy lets these very scripts run, and no other.
    return fill(" ".join(map(script_hash, SCRIPT.findall(fill("")))))


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(assemble(Path(sys.argv[1]).read_bytes()).encode())

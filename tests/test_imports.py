"""Rules about imports that import-linter cannot state."""

import ast
import re
import subprocess
import sys

from tests.support.process import ROOT, environment

PACKAGES = ("adapters", "bot", "criteria")
HEAVY = {
    "aiohttp",
    "asyncio",
    "discord",
    "matplotlib",
    "openpyxl",
    "pdfplumber",
    "pypdfium2",
    "slack_sdk",
    "sqlalchemy",
}


def sources(*packages):
    return {path: path.read_text(encoding="utf-8") for package in packages for path in (ROOT / package).rglob("*.py")}


def test_few_of_our_own_imports_are_deferred():
    deferred = {
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for path, text in sources(*PACKAGES).items()
        for node in ast.walk(ast.parse(text))
        if isinstance(node, ast.ImportFrom) and node.col_offset and node.module.startswith(PACKAGES)
    }
    assert len(deferred) <= 12, deferred


def test_a_plain_look_up_loads_no_heavy_library(tmp_path):
    script = "import sys; from adapters.cli import main; main(['茅ヶ崎市', '強風']); print(*sys.modules)"
    online = environment(tmp_path, {"CRITERIA_JMA_URL": "http://127.0.0.1:9"})
    out = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=online, capture_output=True).stdout.decode()
    assert "12 m/s" in out
    assert HEAVY & set(out.split()) == set()


def test_the_core_names_no_platform():
    assert [path for path, text in sources("bot", "criteria").items() if re.search("(?i)slack|discord", text)] == []

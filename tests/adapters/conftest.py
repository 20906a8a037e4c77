import io
import sys

import pytest

from adapters.cli import main


@pytest.fixture
def criteria(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CRITERIA_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setattr("adapters.cli.start_logging", lambda *_: None)

    def call(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            code = main(arguments)
        except SystemExit as stopped:
            code = stopped.code
        return code, "".join(capsys.readouterr())

    return call

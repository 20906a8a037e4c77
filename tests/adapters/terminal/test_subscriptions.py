import json
import sqlite3
from contextlib import closing

import pytest

from tests.support.channels import FIXTURES
from tests.support.transfer import SAMPLE


@pytest.mark.parametrize(
    ("arguments", "code", "text"),
    [
        ("", 2, "needs export or import"),
        ("export rules.json", 2, "use -o FILE"),
        ("export --format csv", 2, "does not go with"),
        ("import", 2, "needs one file"),
        ("import a.json -o b.json", 2, "does not go with"),
        ("import absent.json", 1, "absent.json: cannot be read (No such file"),
        ("import .", 1, "Is a directory"),
        ("export -o absent/rules.json", 1, "cannot write absent/rules.json"),
        ("export", 0, '"channels": []'),
    ],
)
def test_exit_codes_and_messages(arguments, code, text, criteria):
    result = criteria("subscriptions", *arguments.split())
    assert (result[0], text in result[1]) == (code, True), result[1]


def test_from_sqlite_to_postgresql(criteria, tmp_path, postgres_url, monkeypatch):
    assert criteria("subscriptions", "import", "-", stdin=SAMPLE.read_bytes())[0] == 0
    assert "exported 4 rules of 2 channels from sqlite" in criteria("subscriptions", "export", "-o", "a.json")[1]
    monkeypatch.setenv("CRITERIA_DATABASE_URL", postgres_url)
    assert "4 rules added, 0 already there" in criteria("subscriptions", "import", "a.json")[1]
    assert "0 rules added, 4 already there" in criteria("subscriptions", "import", "a.json")[1]
    assert "from postgresql" in criteria("subscriptions", "export", "-o", "b.json")[1]
    before, after = (json.loads((tmp_path / name).read_bytes()) | {"exported_at": ""} for name in ("a.json", "b.json"))
    assert before == after


def test_each_fault_has_a_line_and_no_database_is_made(criteria, tmp_path):
    content = SAMPLE.read_text(encoding="utf-8").replace('"advisory"', '"low"').replace("0 6 *", "6時")
    code, text = criteria("subscriptions", "import", "-", stdin=content.encode())
    assert (code, [line.split(", ")[1] for line in text.splitlines()[:-1]]) == (1, ["rule #2", "rule #8"])
    assert not (tmp_path / "data/channels.sqlite3").exists()


def test_the_file_is_private_and_a_failure_leaves_the_last_one_whole(criteria, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "rules.json").write_text("earlier")
    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", full_disk)
        assert criteria("subscriptions", "export", "-o", "rules.json")[0] == 1
    assert (path.read_text(), list(tmp_path.glob(".*"))) == ("earlier", [])
    assert criteria("subscriptions", "export", "-o", "rules.json")[0] == 0
    assert path.stat().st_mode & 0o777 == 0o600


def test_an_export_leaves_a_released_database_as_it_is_and_never_overwrites_it(criteria, tmp_path, monkeypatch):
    (path := tmp_path / "data/channels.sqlite3").parent.mkdir()
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript((FIXTURES / "channels-format-1.sql").read_text(encoding="utf-8"))
        before = list(connection.iterdump())
    assert "exported 2 rules" in criteria("subscriptions", "export", "-o", "rules.json")[1]
    assert criteria("subscriptions", "export", "-o", str(path))[0] == 2
    assert "is a database" in criteria("subscriptions", "import", str(path))[1]
    with closing(sqlite3.connect(path)) as connection:
        assert list(connection.iterdump()) == before
    monkeypatch.setenv("CRITERIA_DATA_DIR", str(tmp_path / "new"))
    assert "1 default town and 1 waiting post added" in criteria("subscriptions", "import", "rules.json")[1]

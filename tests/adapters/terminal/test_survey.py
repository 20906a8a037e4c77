"""`criteria doctor --survey`, and the terminal's side of `original`. The tables are made up."""

import json
from pathlib import Path

from tests.support import tables
from tests.support.pdfs import as_pdf, one_page_pdf


def test_the_survey_counts_groups_and_writes_one_file_without_secrets(criteria, tmp_path, monkeypatch):
    monkeypatch.setenv("SLACK_BOT_TOKEN", "xoxb-made-up")
    assert criteria("doctor", "--survey")[0] == 0
    Path("a.txt").write_text(tables.as_text(tables.made_up(3)).replace("落雷", "落?"))
    Path("scan.pdf").write_bytes(one_page_pdf(b""))
    assert "1 with rows in doubt" in criteria("import", "a.txt", str(tmp_path / "scan.pdf"))[1]
    code, output = criteria("doctor", "--survey")
    assert (code, output.splitlines()[0]) == (1, "5 whole, 1 in doubt, 1 refused")
    assert "in doubt: some characters are garbled (1 table)\n  e.g. 神奈川県藤沢市 雷注意報 「落?等" in output
    assert "refused: no text can be taken from the file (1 table)\n  e.g. scan.pdf" in output
    report = Path(output.splitlines()[-1]).read_text(encoding="utf-8")
    assert json.loads(report)["doubts"]["garbled"][0]["area"] == "1420500"
    assert ("xoxb" in report, str(tmp_path) in report) == (False, False)


def test_the_original_is_written_as_a_png_that_overwrites_nothing(criteria):
    Path("a.pdf").write_bytes(as_pdf(tables.made_up(3)))
    criteria("import", "a.pdf")
    first, second = (Path(json.loads(criteria("--json", "原本", "藤沢市")[1])["picture"]) for _ in range(2))
    assert (first.name, second.name) == ("criteria-picture.png", "criteria-picture-2.png")
    assert first.read_bytes().startswith(b"\x89PNG")

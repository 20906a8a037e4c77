import json
import re
import sys

import pytest

from adapters.cli import main


def test_a_question_writes_nothing(criteria, tmp_path):
    criteria("茅ヶ崎市")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
def test_piped_questions_get_one_json_line_each(encoding, criteria):
    code, out = criteria("--json", stdin="茅ヶ崎市 強風\r\n\r\n府中市\r\n村上市 大雪".encode(encoding))
    assert (code, [json.loads(line)["status"] for line in out.splitlines()]) == (1, ["ok", "ambiguous", "ok"])


def test_the_chat_loop(criteria, monkeypatch, capsys):
    typed = iter(["茅ヶ崎市 強風", "", "exit"])
    monkeypatch.setattr("builtins.input", lambda _: next(typed))
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    assert main([]) == 0
    assert re.search("12 m/s.*調べる", capsys.readouterr().out, re.DOTALL)


def test_terminal_escapes_are_not_echoed(criteria):
    assert not re.search("[\x1b\x07\u202e]", criteria("\x1b]0;x\x07\u202eほげ\udcff 強風")[1])


def test_a_chart_never_overwrites_a_file(criteria, tmp_path):
    (tmp_path / "criteria-chart.png").write_text("mine")
    assert "criteria-chart-2.png" in criteria("chart", "rank", "大雪警報")[1]
    assert (tmp_path / "criteria-chart-2.png").read_bytes().startswith(b"\x89PNG")

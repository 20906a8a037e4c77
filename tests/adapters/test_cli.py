"""The `criteria` command and its settings."""

import io
import json
import logging
import re
import sys
from pathlib import Path

import pytest

from adapters.cli import main
from adapters.logs import RedactingFormatter
from adapters.settings import SettingsError, load_settings
from criteria.jma import urls
from tests.support import tables
from tests.support.jma import area_list, feed
from tests.support.process import run


@pytest.fixture
def criteria(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CRITERIA_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setattr("adapters.logs.start_logging", lambda *_: None)

    def call(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            code = main(arguments)
        except SystemExit as stopped:
            code = stopped.code
        return code, "".join(capsys.readouterr())

    return call


@pytest.mark.parametrize(
    ("arguments", "code", "text"),
    [
        ("茅ヶ崎市 強風", 0, "陸上  12 m/s"),
        ("村上市 --date 2026-09-30 強風", 0, "12 m/s（4〜9月・現在）"),
        ("荒川区 気温 -8℃", 0, "最低気温 -8℃"),
        ("--lang en 茅ヶ崎市 強風", 0, "Gale Advisory"),
        ("post 茅ヶ崎市 村上市", 0, "警報・注意報の発表基準"),
        ("村山市 強風", 1, "基準表がありません"),
        ("now 茅ヶ崎市", 1, "オフライン"),
        ("sync 茅ヶ崎市", 1, "CRITERIA_OFFLINE"),
        ("import absent.pdf", 1, "No such file"),
        ("--date 9月30日 村上市", 2, "not a date"),
        ("--bogus", 2, "unrecognized"),
        ("export --format xml", 2, "invalid choice"),
        ("茅ヶ崎市 --slack C1", 2, "does not go with"),
        ("post --slack C1 茅ヶ崎市", 2, "SLACK_BOT_TOKEN"),
        ("import", 2, "needs a file"),
        ("serve", 2, "api.slack.com/apps"),
        ("doctor", 0, "5 areas held"),
    ],
)
def test_exit_codes_and_messages(arguments, code, text, criteria):
    result = criteria(*arguments.split())
    assert (result[0], text in result[1]) == (code, True), result[1]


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


def test_import_then_export(criteria, tmp_path):
    (tmp_path / "表.txt").write_text(tables.as_text(tables.made_up(1)), encoding="utf-16")
    assert "1 added" in criteria("import", "表.txt")[1]
    assert criteria("export", "--format", "csv", "-o", "out.csv") == (0, "")
    assert "藤沢市" in (tmp_path / "out.csv").read_text(encoding="utf-8-sig")
    assert len(json.loads(criteria("export", "--format", "json")[1])["areas"]) == 6


async def test_fetching_syncing_and_doctor_against_the_replica(jma, tmp_path):
    jma.publish(area_list())
    jma.files[urls.feed_path("140000")] = feed({"1420700": ["15 海上"]})
    assert (await run(tmp_path, "藤沢市", "強風", CRITERIA_JMA_URL=jma.url)).code == 0
    assert "海上 12 m/s" in (await run(tmp_path, "now", "茅ヶ崎市", CRITERIA_JMA_URL=jma.url)).out
    synced = await run(tmp_path, "sync", "横浜市南部", "平塚市", CRITERIA_JMA_URL=jma.url)
    assert (synced.code, synced.out.splitlines()[-1]) == (0, "13 added, 0 changed, 0 unchanged, 0 skipped, 0 refused")
    jma.files[urls.CRITERIA_HOME + "kanagawa/kijun_1420700.pdf"] = b"%PDF-1.4"
    doctor = await run(tmp_path, "doctor", CRITERIA_JMA_URL=jma.url)
    assert doctor.code == 1
    assert re.search("FAIL.*茅ヶ崎市.*cut off.*\nok .*annex 1-1", doctor.out)


async def test_posting_from_a_script(slack, discord_server, tmp_path):
    settings = slack.environment | discord_server.environment
    assert (await run(tmp_path, "post", "--slack", "C9", "--discord", "41", "茅ヶ崎市", "強風", **settings)).code == 0
    assert "陸上 12 m/s" in slack.posted("C9")[0]
    assert "陸上 12 m/s" in discord_server.posts[0]["embeds"][1]["description"]
    slack.faults["C9"] = ["not_in_channel"]
    refused = await run(tmp_path, "post", "--slack", "C9", "茅ヶ崎市", **settings)
    assert (refused.code, "not_in_channel" in refused.err) == (1, True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
def test_env_files_as_people_save_them(encoding, tmp_path):
    text = '# 設定\r\nexport DISCORD_TOKEN = "a$b#c" # note\r\nCRITERIA_PORT＝８０８０\r\n'
    text += "SLACK_BOT_TOKEN=\r\nCRITERIA_OFLINE=1\r\n"
    (tmp_path / ".env").write_bytes(text.encode(encoding))
    settings = load_settings({"CRITERIA_OFFLINE": "True"}, tmp_path / ".env")
    assert (settings.secrets, settings.port, settings.offline, settings.unknown) == (
        ["a$b#c"],
        8080,
        True,
        ("CRITERIA_OFLINE",),
    )
    assert "a$b#c" not in repr(settings)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("CRITERIA_PORT=http", "CRITERIA_PORT must be a port"),
        ("CRITERIA_POLL_SECONDS=nan", "seconds"),
        ("CRITERIA_OFFLINE=maybe", "1 or 0"),
        ("CRITERIA_JMA_URL=jma.go.jp", "URL"),
        ("DISCORD_TOKEN=two words", "portal$"),
        ('\nDISCORD_TOKEN="open', "line 2"),
    ],
)
def test_a_bad_setting_is_named(line, message, tmp_path):
    (tmp_path / ".env").write_text(line)
    with pytest.raises(SettingsError, match=message):
        load_settings({}, tmp_path / ".env")


def test_the_example_env_file_lists_every_setting_and_changes_none(tmp_path):
    root = Path(__file__).parents[2]
    used = set(
        re.findall(
            r'"((?:CRITERIA|SLACK|DISCORD)_[A-Z_]+)"', (root / "adapters/settings.py").read_text(encoding="utf-8")
        )
    )
    assert (
        set(re.findall(r"^#? ?([A-Z_]+)=", (root / ".env.example").read_text(encoding="utf-8"), re.MULTILINE)) == used
    )
    assert load_settings({}, root / ".env.example") == load_settings({}, tmp_path / "absent")


def test_logs_hold_no_secret():
    secrets = ["s3cret", "xoxb-1-abc", "hooks.slack.com/commands/T1/2/k", "/webhooks/1/tok.en", "user:password"]
    message = (
        "s3cret xoxb-1-abc https://hooks.slack.com/commands/T1/2/k /webhooks/1/tok.en postgresql://user:password@db/x"
    )
    line = RedactingFormatter(["s3cret"]).format(
        logging.makeLogRecord({"msg": "failed", "exc_info": (OSError, OSError(message), None)})
    )
    assert [secret for secret in secrets if secret in line] == []
    assert "OSError" in line

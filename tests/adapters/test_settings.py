import re
from pathlib import Path

import pytest

from adapters.settings import SettingsError, load_settings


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


def test_a_data_folder_that_the_locale_cannot_write_is_named(tmp_path):
    with pytest.raises(SettingsError, match="CRITERIA_DATA_DIR must be a path"):
        load_settings({"CRITERIA_DATA_DIR": "\ud800"}, tmp_path / ".env")

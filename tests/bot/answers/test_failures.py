import pytest

from bot.commands import look_up


@pytest.mark.crashes
def test_an_internal_error_is_an_apology_and_a_log_entry(say, monkeypatch, caplog):
    monkeypatch.setattr(look_up, "one_area", lambda *_: 1 / 0)
    assert "申し訳ありません" in say("茅ヶ崎市 強風")
    assert "ZeroDivisionError" in caplog.text

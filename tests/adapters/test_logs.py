import logging

from adapters.logs import RedactingFormatter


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

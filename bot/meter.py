"""What the core reports for an operator's metrics. This one counts nothing; `serve` passes one that does."""


class Meter:
    def command(self, status: str) -> None:
        """A command was answered."""

    def post(self, platform: str, outcome: str) -> None:
        """A message was tried: sent, rate_limited, paused, rejected, failed, unconfirmed or abandoned."""

    def relayed(self, seconds: float) -> None:
        """A warning reached a channel this long after JMA's time for it."""

"""Answer one question, a pipe of them, or a chat."""

import json
import sys
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from adapters.settings import Settings
from adapters.terminal.render import render
from bot.context import Asker
from bot.core import Bot
from bot.reply import Reply, Status
from criteria.catalog import Catalog
from criteria.errors import UnreadableDocumentError
from criteria.text import decode, detect_encoding

if TYPE_CHECKING:
    import asyncio

ASKER = Asker(prefix="criteria")
_GOODBYES = ("exit", "quit", "bye", "終了", "おわり")


class Terminal:
    """Starts its event loop and HTTP client only for a question that needs JMA."""

    def __init__(
        self, settings: Settings, *, options: str = "", as_json: bool = False, output: Path | None = None
    ) -> None:
        self._settings = settings
        self._options = options
        self._as_json = as_json
        self._output = output
        self._bot = Bot(Catalog(settings.data_dir))
        self._loop: asyncio.AbstractEventLoop | None = None
        self._cleanup = ExitStack()
        self.chatting = False

    def close(self) -> None:
        self._cleanup.close()

    def reply_to(self, text: str) -> Reply:
        text, asker = text.strip(), ASKER._replace(options=self._options)
        if self._settings.offline or not self._bot.would_fetch(text):
            return self._bot.answer(text, asker)
        import asyncio

        return asyncio.run_coroutine_threadsafe(
            self._bot.respond(text, asker), self._loop or self._go_online()
        ).result()

    def ask(self, text: str) -> bool:
        """Print the reply, and say whether it was an answer."""
        reply = self.reply_to(text)
        if reply.chart:
            self._write_chart(reply)
        if self._as_json:
            print(json.dumps(reply.as_data(), ensure_ascii=False), flush=True)
        else:
            print(render(reply, styled=sys.stdout.isatty()), flush=True)
        return reply.status is Status.OK

    def answer_pipe(self) -> bool:
        answered = True
        for position, line in enumerate(line for line in _piped_lines() if line.strip()):
            if position and not self._as_json:
                print()
            answered &= self.ask(line)
        return answered

    def chat(self) -> None:
        with suppress(ImportError):
            import readline  # noqa: F401 - gives input() its history and editing
        self.chatting = True
        print("市区町村と現象を入力してください（例：茅ヶ崎市 強風）。使い方は help、終了は exit。")
        with suppress(EOFError):
            while (text := input("\n> ")).strip().lower() not in _GOODBYES:
                self.ask(text)

    def _write_chart(self, reply: Reply) -> None:
        from bot.charts import draw_chart

        names = (Path("criteria-chart.png" if number == 1 else f"criteria-chart-{number}.png") for number in count(1))
        path = self._output or next(name for name in names if not name.exists())
        path.write_bytes(draw_chart(reply))
        reply.data["chart"] = str(path.absolute())
        reply.notes.append(f"Chart: {path}" if reply.english else f"グラフを保存しました：{path}")

    def _go_online(self) -> "asyncio.AbstractEventLoop":
        """The loop has its own thread, so that annexes keep arriving while a chat waits for input."""
        import asyncio
        import threading

        from bot.online import Online
        from criteria.jma.client import JmaClient
        from criteria.store.fetcher import Fetcher

        client = JmaClient(self._settings.jma_url, self._settings.request_seconds)
        fetcher = Fetcher(self._bot.catalog, client, background=self.chatting)
        self._bot.online = Online(fetcher, self._settings.poll_seconds)
        loop = self._loop = asyncio.new_event_loop()
        threading.Thread(target=loop.run_forever, daemon=True).start()
        self._cleanup.callback(lambda: asyncio.run_coroutine_threadsafe(fetcher.close(), loop).result())
        return loop


def _piped_lines() -> Iterator[str]:
    """Lines as they arrive, so that a script can wait for each answer. UTF-16 has to be read whole."""
    stream = sys.stdin.buffer
    for line in stream:
        try:
            if detect_encoding(line).startswith(("utf-16", "utf-32")):
                line += stream.read()
            yield from decode(line).split("\n")
        except UnreadableDocumentError:
            yield line.decode(errors="replace")

"""Answer one question, a pipe of them, or a chat."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, suppress
from itertools import count
from pathlib import Path

from adapters.settings import Settings
from adapters.terminal.render import render
from bot.charts import draw_chart
from bot.context import Advice, Asker, Context
from bot.core import Bot
from bot.gathering import Wants
from bot.reply import Reply, Status
from criteria.catalog import Catalog
from criteria.errors import UnreadableDocumentError
from criteria.text import decode, detect_encoding

ASKER = Asker(
    prefix="criteria",
    advice=Advice(
        needs_channel=(
            "このコマンドは Slack か Discord のチャンネルで使います",
            "This command is for a Slack or Discord channel",
        )
    ),
    is_operator=True,
)
_GOODBYES = ("exit", "quit", "bye", "終了", "おわり")


class _JmaOnDemand:
    """Connects only for a question that needs JMA, so that the others never wait for aiohttp to load."""

    def __init__(self, settings: Settings) -> None:
        self.background = False
        self.cleanup = ExitStack()
        self._settings = settings
        self._fetch: Callable[[Context, Wants], Context] | None = None

    async def fetch(self, context: Context, wants: Wants) -> Context:
        if not (wants.tables or wants.files or wants.pdfs or self.background):
            return context
        if not self._fetch:
            from adapters.terminal.online import Connection

            connection = Connection(self._settings, context.catalog, background=self.background)
            self._fetch = self.cleanup.enter_context(closing(connection)).fetch
        return self._fetch(context, wants)


class Terminal:
    def __init__(
        self, settings: Settings, *, options: str = "", as_json: bool = False, output: Path | None = None
    ) -> None:
        self._settings = settings
        self._options = options
        self._as_json = as_json
        self._output = output
        self._bot = Bot(Catalog(settings.data_dir))
        self._jma = _JmaOnDemand(settings)

    def close(self) -> None:
        self._jma.cleanup.close()

    def reply_to(self, text: str) -> Reply:
        jma = None if self._settings.offline else self._jma
        return self._bot.answer(text.strip(), ASKER._replace(options=self._options), jma=jma)

    def ask(self, text: str) -> bool:
        """Print the reply, and say whether it was an answer."""
        reply = self.reply_to(text)
        if reply.chart:
            self._write_png(reply, "chart", draw_chart(reply), "グラフ")
        if reply.picture:
            self._write_png(reply, "picture", reply.picture, "画像")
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
        self._jma.background = True
        print("市区町村と現象を入力してください（例：茅ヶ崎市 強風）。使い方は help、終了は exit。")
        with suppress(EOFError):
            while (text := input("\n> ")).strip().lower() not in _GOODBYES:
                self.ask(text)

    def _write_png(self, reply: Reply, field: str, png: bytes, japanese: str) -> None:
        names = (Path(f"criteria-{field}{'' if number == 1 else f'-{number}'}.png") for number in count(1))
        path = self._output or next(name for name in names if not name.exists())
        path.write_bytes(png)
        reply.data[field] = str(path.absolute())
        reply.notes.append(f"{field.title()}: {path}" if reply.english else f"{japanese}を保存しました：{path}")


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

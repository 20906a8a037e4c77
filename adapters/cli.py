"""The `criteria` command. Sub-commands that need a chat SDK or aiohttp load late, so that a question is quick."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from contextlib import closing
from datetime import date
from pathlib import Path

from adapters.logs import start_logging
from adapters.settings import Settings, SettingsError, load_settings
from adapters.slack.manifest import manifest_text
from adapters.terminal.ask import Terminal
from criteria import __version__
from criteria.errors import CriteriaError
from criteria.text import printable

_USAGE = """\
criteria 茅ヶ崎市 強風         answer once (`criteria help` shows what can be asked)
       criteria                       chat; with piped input, one question a line
       criteria serve                 run the Slack and Discord bots that have credentials
       criteria doctor [--survey]     check settings, tokens and data; or how well every table was read
       criteria sync [AREA…]          fetch towns, prefectures or everything from JMA
       criteria import PATH…          take in JMA's files, or a folder or zip file of them
       criteria export --format csv|json [--output FILE]
       criteria subscriptions export [-o FILE] | import FILE     back up or move every channel's rules
       criteria post --slack CHANNEL | --discord CHANNEL  PLACE… [HAZARD…]
       criteria manifest [URL]        print the Slack app manifest; with a URL, for HTTP"""
_EXIT_CODES = "Exits with 0 if it answered, 1 if not, and 2 for a wrong call. Settings are listed in .env.example."
_OPTIONS_OF = {
    "doctor": ("survey",),
    "export": ("format", "output"),
    "subscriptions export": ("output",),
    "post": ("slack", "discord", "date", "lang", "json"),
}
_ADMINISTRATION = ("serve", "doctor", "sync", "import", "export", "manifest")
_TRANSFERS = ("subscriptions export", "subscriptions import")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("criteria", _USAGE, epilog=_EXIT_CODES, allow_abbrev=False)
    parser.add_argument("words", nargs="*", help=argparse.SUPPRESS)
    parser.add_argument("--json", action="store_true", help="one JSON object a question, on one line")
    parser.add_argument(
        "--date", type=_day, metavar="YYYY-MM-DD", help="answer as of that day (default: today in Japan)"
    )
    parser.add_argument("--lang", choices=("ja", "en"), help="the language of the reply")
    parser.add_argument("--format", choices=("csv", "json"), help="of an export (default: csv)")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="where a chart, a picture or an export goes")
    parser.add_argument("--slack", metavar="CHANNEL", help="post to this Slack channel ID")
    parser.add_argument("--discord", metavar="CHANNEL", help="post to this Discord channel ID")
    parser.add_argument("--survey", action="store_true", help="with doctor: count the tables in doubt or refused")
    parser.add_argument("--version", action="version", version=f"criteria {__version__}")
    return parser


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date such as 2026-07-01") from None


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    parser = _parser()
    # -5℃ is a temperature, not an option.
    words = [
        f" {word}" if word[:1] == "-" and word[1:2].isdigit() else word
        for word in (sys.argv[1:] if arguments is None else arguments)
    ]
    options = parser.parse_intermixed_args(
        [word if word.isprintable() or "import" in words else printable(word) for word in words]
    )
    try:
        return _run(_checked(parser, options), options, load_settings(os.environ))
    except (SettingsError, CriteriaError) as error:
        print(f"criteria: {printable(str(error))}", file=sys.stderr)
        return 2 if isinstance(error, SettingsError) else 1
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        print(f"criteria: {printable(str(error))}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _checked(parser: argparse.ArgumentParser, options: argparse.Namespace) -> str:
    """The sub-command, or "" for a question. Options that it would ignore are a wrong call."""
    first = options.words[0] if options.words else ""
    command = first if first in _ADMINISTRATION else "post" if first in ("post", "投稿") else ""
    if first == "subscriptions":
        command = _checked_transfer(parser, options.words)
    allowed = _OPTIONS_OF.get(command, () if command else ("json", "date", "lang", "output"))
    if stray := [name for name, value in vars(options).items() if value and name != "words" and name not in allowed]:
        parser.error(f"--{stray[0]} does not go with {command or 'a question'}")
    if command in ("serve", "doctor", "export") and options.words[1:]:
        parser.error(f"{command} takes no {options.words[1]!r}")
    if command == "import" and not options.words[1:]:
        parser.error("import needs a file or a folder")
    return command


def _checked_transfer(parser: argparse.ArgumentParser, words: list[str]) -> str:
    command, files = " ".join(words[:2]), words[2:]
    if command not in _TRANSFERS:
        parser.error("subscriptions needs export or import")
    if command == "subscriptions export" and files:
        parser.error(f"{command} takes no {files[0]!r}; to write a file, use -o FILE")
    if command == "subscriptions import" and len(files) != 1:
        parser.error(f"{command} needs one file, or - for standard input")
    return command


def _run(command: str, options: argparse.Namespace, settings: Settings) -> int:
    start_logging(settings.log_level if command == "serve" else "WARNING", settings.secrets)
    rest = options.words[1:]
    if command == "serve":
        from adapters.serve import run_serve

        return run_serve(settings)
    if command == "doctor":
        from adapters.terminal.doctor import run_doctor

        return run_doctor(settings, survey=options.survey)
    if command == "manifest":
        print(manifest_text(settings.slack_command, rest[0] if rest else None), end="")
        return 0
    if command in _TRANSFERS:
        from adapters.terminal import subscriptions

        if command == "subscriptions export":
            return subscriptions.run_export(settings, options.output)
        return subscriptions.run_import(settings, Path(rest[1]))
    if command in _ADMINISTRATION:
        from adapters.terminal import data

        if command == "export":
            return data.run_export(settings, options.format or "csv", options.output)
        return data.run_sync(settings, rest) if command == "sync" else data.run_import(settings, [*map(Path, rest)])
    return _ask(options, settings)


def _ask(options: argparse.Namespace, settings: Settings) -> int:
    defaults = " ".join(f"--{name} {value}" for name in ("date", "lang") if (value := getattr(options, name)))
    with closing(Terminal(settings, options=defaults, as_json=options.json, output=options.output)) as terminal:
        text = " ".join(options.words)
        if options.slack or options.discord:
            from adapters.terminal.post import run_post

            return run_post(settings, terminal, text, options.slack, options.discord)
        if options.words:
            return 0 if terminal.ask(text) else 1
        if not sys.stdin.isatty():
            return 0 if terminal.answer_pipe() else 1
        terminal.chat()
        return 0

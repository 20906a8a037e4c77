"""What an answer wants from JMA, and the step that gets it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any, NamedTuple, Protocol

from bot.context import Context
from bot.questions.model import Topic
from criteria.jma.source import JmaFile
from criteria.jma.sources import WARNINGS
from criteria.places.model import Area

NOTICES_FRESH_FOR = timedelta(hours=1)


class Wants(NamedTuple):
    tables: Sequence[Area] = ()
    files: Sequence[JmaFile[Any]] = ()
    annexes: Sequence[Area] = ()  # too large to wait for, so they are fetched behind
    pdfs: Sequence[Area] = ()  # JMA's own file, even where its table is held from another


class Jma(Protocol):
    """The way to JMA. `Online` is one; it is not imported here, because it brings aiohttp."""

    background: bool  # whether annexes are fetched behind

    async def fetch(self, context: Context, wants: Wants) -> Context:
        """The context, with what was fetched or why it was not."""


class AboutCriteria(Protocol):
    @property
    def areas(self) -> Sequence[Area]: ...

    @property
    def topic(self) -> Topic: ...


def wants_criteria(context: Context, request: AboutCriteria) -> Wants:
    """The tables; and for rain and the like their annexes, and the notices that could overrule them."""
    if not request.topic.names_annex_hazard:
        return Wants(request.areas)
    oldest = context.catalog.clock() - NOTICES_FRESH_FOR
    unchecked = [area for area in request.areas if (context.catalog.notices(area)[1] or oldest) <= oldest]
    return Wants(request.areas, [WARNINGS.file(area.office) for area in unchecked], request.areas)


def still_wanted(context: Context, wants: Wants) -> Wants:
    """Without what is held, or has been tried for this reply."""
    catalog = context.catalog
    return wants._replace(
        tables=[area for area in wants.tables if not catalog.edition(area.code) and area.code not in context.failures],
        files=[file for file in dict.fromkeys(wants.files) if file not in context.copies],
    )


async def gather(context: Context, wants: Callable[[Context], Wants], jma: Jma) -> Context:
    """One file may name the next, so `wants` is asked again until it names no new one."""
    context = replace(context, online=True, fetches_annexes=jma.background)
    wanted = still_wanted(context, wants(context))
    while any(wanted):
        context = await jma.fetch(context, wanted)
        wanted = Wants(files=still_wanted(context, wants(context)).files)
    return context

from dataclasses import replace

import pytest

from bot.context import Context
from criteria.errors import NotPublishedError
from criteria.jma.source import Copy


@pytest.fixture
def gathered(catalog):
    """A context that holds whatever `wants` asks for, out of `files`."""

    def gather(files, wants):
        def copy_of(file):
            found = file.path in files
            return Copy(file.source.read(files[file.path])) if found else Copy(error=NotPublishedError("not found"))

        context = Context(catalog, catalog.clock().date())
        while missing := [file for file in wants(context) if file not in context.copies]:
            context = replace(context, copies={**context.copies, **{file: copy_of(file) for file in missing}})
        return context

    return gather

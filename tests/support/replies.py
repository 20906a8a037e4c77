"""Read a reply's JSON."""

from dataclasses import replace

from criteria.jma.source import Copy


def figures(criterion, *fields):
    return [tuple(threshold[field] for field in fields) for threshold in criterion["thresholds"]]


class Published:
    """A way to JMA that gives this content for every file."""

    background = False

    def __init__(self, content):
        self.content = content

    async def fetch(self, context, wants):
        return replace(context, copies={**context.copies, **dict.fromkeys(wants.files, Copy(self.content))})

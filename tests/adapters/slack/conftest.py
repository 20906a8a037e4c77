import pytest

from tests.support.slack_app import running


@pytest.fixture
async def app(slack, catalog, tmp_path):
    async with running(slack, catalog, tmp_path) as parts:
        yield parts

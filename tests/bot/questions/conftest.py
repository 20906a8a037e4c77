from datetime import datetime

import pytest

from bot.questions.parser import parse_question
from criteria.dates import JST


@pytest.fixture
def parse(places):
    """As at noon on Monday, 21 December 2026."""
    return lambda text: parse_question(text, places, now=datetime(2026, 12, 21, 12, tzinfo=JST))

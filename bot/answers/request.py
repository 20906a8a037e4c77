"""What the commands that show criteria ask for."""

from typing import NamedTuple

from bot.questions.cues import Cue
from bot.questions.model import CommandLine, Reading, Site, Topic
from criteria.places.model import Area, Place


class CriteriaRequest(NamedTuple):
    places: tuple[Place, ...]
    areas: tuple[Area, ...]
    topic: Topic
    site: Site
    readings: tuple[Reading, ...]
    line: CommandLine  # for the buttons that lead on from the answer
    cues: Cue = Cue.NONE

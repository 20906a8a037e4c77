from functools import partial

import pytest

from bot.answers.weather.readings import assembly_for
from bot.answers.weather.summaries import observed_summary, outlook_summary
from criteria import Hazard
from criteria.weather import paths
from tests.support import weather
from tests.support.weather import CHIGASAKI, early_notice, grades, series, timeline, values

TIMELINE, NOTICE = paths.timeline_path("140000"), paths.early_notice_path("140000")


@pytest.fixture
def sum_up(gathered, catalog):
    def summary_of(summarise, files):
        def wants(context):
            summarise(context, assembly := assembly_for(context), catalog.gazetteer.areas[CHIGASAKI])
            return assembly.files

        context = gathered(files, wants)
        return summarise(context, assembly_for(context), catalog.gazetteer.areas[CHIGASAKI])

    return summary_of


def test_an_outlook_gives_each_graded_zone_the_worst_first(sum_up):
    kinds = [values("最大風速", {"陸上": "15", "海上": "26"}), grades("風", {"陸上": "20", "海上": "30"})]
    files = {TIMELINE: timeline(series({CHIGASAKI: kinds}, 1)), NOTICE: early_notice(codes=("140000", "140000"))}
    sea, land = "風 海上 最大 26 m/s（きょう12〜15時）🔴 警報級", "風 陸上 最大 15 m/s（きょう12〜15時）🟡 注意報級"
    assert sum_up(outlook_summary, files) == (f"{sea} ／ {land}", 3, False)


def test_a_chance_ranks_above_a_quiet_day(sum_up):
    files = {
        TIMELINE: weather.whole_timeline([CHIGASAKI]),
        NOTICE: early_notice(later={"雨": "中 - -"}, codes=("140000", "140000")),
    }
    summary = sum_up(outlook_summary, files)
    assert (summary.text.split(" ／ ")[-1], summary.severity) == ("警報級の可能性 大雨 4日（土）［中］", 1)


def test_observations_rank_by_their_nearest_threshold(sum_up):
    assert sum_up(observed_summary, weather.amedas_files())[1:] == (4 / 5, False)


@pytest.mark.parametrize("summarise", [outlook_summary, observed_summary])
def test_silence_is_doubt(summarise, sum_up):
    summary = sum_up(summarise, {})
    assert (summary.text[0], summary.in_doubt) == ("⚠", True)


def test_a_reading_stands_beside_the_thresholds_of_the_hazard_that_was_named(sum_up):
    summary = sum_up(partial(observed_summary, hazards=[Hazard.SNOWSTORM]), weather.amedas_files())
    assert summary.text.endswith("陸上の基準：風雪注意報 12 ／ 暴風雪警報 25")

"""From a value in a `watch` command to a limit at one station."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.answers.weather import names
from bot.answers.weather.readings import lack_text, reading_text, station_name
from bot.channels.describing import limit_text
from bot.channels.limit_posts import CLEAR_MINUTES, credit_limits
from bot.channels.limits import first_state
from bot.channels.model import LIMIT, Subscription
from bot.channels.team_rules import Limit, Side
from bot.context import Context, RefusalError
from bot.questions.model import Bound, Reading
from bot.reply import Reply, Row, Section
from criteria.places.model import Area
from criteria.tables.model import Quantity
from criteria.weather import measures
from criteria.weather.amedas import OBSERVED
from criteria.weather.assembly import Assembly
from criteria.weather.measures import Measure
from criteria.weather.observations import Lack, Observation, snow_measures

_SIDES = {Bound.AT_LEAST: Side.AT_LEAST, Bound.ABOVE: Side.ABOVE, Bound.AT_MOST: Side.AT_MOST, Bound.BELOW: Side.BELOW}
LIMIT_MEASURES = {
    Quantity.MEAN_WIND: measures.MEAN_WIND,
    Quantity.SNOWFALL: measures.snowfall(0),
    Quantity.SNOW_DEPTH: measures.SNOW_DEPTH,
    Quantity.RAINFALL: measures.rainfall(1),
    Quantity.MIN_TEMPERATURE: measures.TEMPERATURE,
    Quantity.MAX_TEMPERATURE: measures.TEMPERATURE,
    Quantity.MIN_HUMIDITY: measures.HUMIDITY,
}
_EXAMPLE = ("監視 茅ヶ崎市 風速10m以上", "watch chigasaki wind at least 10 m/s")
_RAIN_EXAMPLE = ("監視 茅ヶ崎市 24時間雨量50mm以上", "watch chigasaki rain 50 mm in 24 hours")
_SNOW_EXAMPLE = ("監視 村上市 6時間降雪10cm以上", "watch murakami snow 10 cm in 6 hours")


class WantedLimit(NamedTuple):
    measure: Measure  # snowfall over 0 hours stands for the table's own window
    side: Side
    value: float

    def measure_in(self, context: Context, area: Area) -> Measure:
        return snow_measures(context.catalog.table(area.code))[0] if self.measure.window_hours == 0 else self.measure


def wanted_limit(context: Context, reading: Reading) -> WantedLimit:
    """Raises RefusalError for what no station measures, or where it is not clear which side is meant."""
    measure = LIMIT_MEASURES.get(reading.quantity)
    if reading.gust or not measure:
        reason = context.say(
            "チームの基準にできるのは、平均風速・降雪・積雪・雨量・気温・湿度です",
            "A limit can be on mean wind, snowfall, snow depth, rain, temperature or humidity",
        )
        raise RefusalError(reason, context.example(*_EXAMPLE))
    if reading.hours and measure._replace(window_hours=reading.hours) not in OBSERVED:
        windows = sorted(known.window_hours or 0 for known in OBSERVED if known.quantity == measure.quantity)
        hours = context.listed([str(window) for window in windows])
        reason = context.say(
            f"観測されているのは{hours}時間の合計だけです", f"Totals are observed over {hours} hours only"
        )
        is_rain = reading.quantity is Quantity.RAINFALL
        raise RefusalError(reason, context.example(*_RAIN_EXAMPLE if is_rain else _SNOW_EXAMPLE))
    if reading.bound not in _SIDES and measure in (measures.TEMPERATURE, measures.HUMIDITY):
        reason = context.say(
            f"「{reading.typed}」以上か以下かを指定してください", f"Say whether above or below {reading.typed}"
        )
        forms = context.say(f"「{reading.typed}以上」か「{reading.typed}以下」と書きます。", "Add “above” or “below”.")
        raise RefusalError(reason, forms)
    measure = measure._replace(window_hours=reading.hours or measure.window_hours)
    return WantedLimit(measure, _SIDES.get(reading.bound, Side.AT_LEAST), round(reading.value, 2))


def nearest_readings(
    context: Context, assembly: Assembly, areas: Sequence[Area], wanted: Sequence[WantedLimit]
) -> list[tuple[Area, WantedLimit, Observation | Lack]]:
    found = []
    for area in areas:
        for limit in wanted:
            measure = limit.measure_in(context, area)
            found.append((area, limit, assembly.observed(area, [measure]).readings[measure]))
    return found


def limit_rules(
    context: Context, readings: Sequence[tuple[Area, WantedLimit, Observation | Lack]], confirmation: Reply
) -> list[Subscription]:
    """Each limit at its station, which the confirmation names with its present reading."""
    rules, now = [], context.catalog.clock()
    for area, wanted, reading in readings:
        if isinstance(reading, Lack):
            raise _no_station(context, area, wanted, reading)
        quantity, unit, hours = reading.measure
        limit = Limit(
            quantity=Quantity(quantity),
            unit=unit,
            window_hours=hours,
            side=wanted.side,
            value=wanted.value,
            station=reading.station.code,
            station_name=station_name(context, reading.station),
            km=reading.km,
        )
        rule = Subscription(LIMIT, area.code, {}, context.english, context.asker.user)
        state = first_state(limit, reading, now)
        rules.append(rule._replace(team_limit=limit.model_dump(mode="json"), last_reported=state.stored()))
        rows = [Row(context.say("現在の値", "present reading"), reading_text(context, reading, now), strong=True)]
        if limit.is_passed_by(reading.value):
            rows.append(Row("", context.say("すでにこの基準に該当しています", "The limit holds already")))
        confirmation.sections.append(Section(f"{context.short(area)} {limit_text(context, limit)}", rows))
    if rules:
        credit_limits(context, confirmation).notes.append(
            context.say(
                f"該当したときと、該当しない状態が{CLEAR_MINUTES}分続いたとき、観測値が届かなくなったときに投稿します。",
                f"It posts when the limit is reached, when it has been clear for {CLEAR_MINUTES} minutes, and when "
                "the station falls silent.",
            )
        )
    return rules


def _no_station(context: Context, area: Area, wanted: WantedLimit, lack: Lack) -> RefusalError:
    name, why = names.measure_name(context, wanted.measure_in(context, area)), lack_text(context, lack)
    reason = context.say(
        f"登録していません。{area.name}の{name}：{why}",
        f"Nothing was saved. {context.short(area)}, {name}: {why}",
    )
    if lack is Lack.NO_STATION:
        return RefusalError(reason, context.example(f"観測 {area.name}", f"observed jma:{area.code}"))
    if lack is Lack.NOT_SOUND:
        advice = context.say(
            "観測が再開してから登録してください。積雪計は、雪のない季節には休止します。",
            "Try again once it reports. Snow gauges rest outside the snow season.",
        )
        return RefusalError(reason, advice)
    return RefusalError(reason, context.say("少し待って、もう一度入力してください。", "Wait a moment and try again."))

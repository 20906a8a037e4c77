"""What to say when a name is not one clear place, and how a clear one was taken."""

from collections import Counter
from dataclasses import replace

from bot.context import Context, RefusalError
from bot.questions.model import Mention, Question
from bot.reply import Choice, Reply, Row, Section, Status
from criteria.places.gazetteer import WARD_PARTS, part_of_ward
from criteria.places.landmarks import named_after
from criteria.places.model import Outcome, Place, Resolution
from criteria.places.municipalities import municipalities
from criteria.text import excerpt

_MOST_BUTTONS = 15
_LIKELIEST = 5
_MOST_LISTED = 40


def ask_which(context: Context, question: Question, mention: Mention, *, takes_regions: bool = False) -> Reply:
    """Offer the candidates. No threshold goes out until one is chosen."""
    outcome, places, region, _ = mention.resolution
    is_real_name = outcome in (Outcome.REGION, Outcome.AMBIGUOUS, Outcome.DISTRICT) or region or _is_landmark(mention)
    status, title = Status.AMBIGUOUS if is_real_name else Status.NOT_FOUND, _title(context, mention)
    reply = Reply(status, title, areas=list(dict.fromkeys(area for place in places for area in place.areas)))
    reply.data["places"] = _as_data(places)
    choices = [Choice(context.place(place), _instead(question, mention, place)) for place in places]
    if len(choices) > _MOST_BUTTONS:
        held = context.catalog.checked_days()
        ranked = sorted(zip(places, choices, strict=True), key=lambda pair: pair[0].areas[0].code not in held)
        reply.menu_label, reply.menu = context.say("市区町村を選ぶ", "Choose a town"), [choice for _, choice in ranked]
        reply.sections = [Section("", [Row("", _overview(context, places))])]
        is_ranked = outcome is Outcome.DISTRICT  # so the first few are worth a button each
        reply.choices = choices[:_LIKELIEST] if is_ranked else []
    else:
        reply.choices = choices
        if places and len(question.mentions) > 1:
            names = context.listed([place.prefecture + place.name for place in places])
            reply.sections = [Section("", [Row("", names)])]  # the command may be too long for a button
    if region and outcome is Outcome.AMBIGUOUS:
        label = context.say(f"{region}のほかの市区町村", f"Other towns in {region}")
        if takes_regions:
            label = context.say(f"{region}の全域", f"All of {region}")
        reply.choices.append(Choice(label, _renamed(question, mention, region)))
    # The example is the same question with a name that works, so its command and values are not lost.
    sample = places[0].prefecture + places[0].name if places else context.say("茅ヶ崎市", "chigasaki")
    example = _renamed(question, mention, sample)
    reply.lead = [_advice(context, mention.resolution), context.example(example, example)]
    return reply


def _is_landmark(mention: Mention) -> bool:
    """Nobody took 三石漁港 for a town, so the reply only asks where it is."""
    outcome, places, region, _ = mention.resolution
    return outcome is Outcome.UNKNOWN and bool(places and not region and named_after(mention.text))


def _title(context: Context, mention: Mention) -> str:
    outcome, _, region, _ = mention.resolution
    typed = excerpt(mention.text)
    if outcome is Outcome.REGION:
        return context.say(f"{region}のどの市区町村ですか？", f"Which town in {region}?")
    if outcome is Outcome.AMBIGUOUS:
        return context.say(f"「{typed}」はどちらですか？", f"Which “{typed}”?")
    if outcome is Outcome.DISTRICT or _is_landmark(mention):
        return context.say(f"どの市区町村の「{typed}」ですか？", f"In which town is “{typed}”?")
    if outcome is Outcome.FORMER:
        return context.say(f"「{typed}」は合併・改称前の名前です", f"“{typed}” is a former name")
    if region:
        return context.say(f"「{typed}」のどの市区町村ですか？", f"Which town in “{typed}”?")
    return context.say(f"「{typed}」という市区町村は見つかりません", f"No town is called “{typed}”")


def _advice(context: Context, resolution: Resolution) -> str:
    if resolution.outcome is Outcome.UNKNOWN and resolution.region:
        return context.say(
            "この地域の正確な範囲は分かりません。候補にない場合は、市区町村名で入力してください。",
            "Its exact extent is not known here. If your town is not offered, type its name.",
        )
    if resolution.outcome is Outcome.REGION:
        return context.say("基準は市区町村ごとに違います。1つ選んでください。", "Criteria differ by town. Choose one.")
    if resolution.outcome is Outcome.DISTRICT:
        return context.say("候補から選ぶか、市区町村名で入力してください。", "Choose one, or type the town's name.")
    if resolution.places:
        return context.say("候補から選ぶか、都道府県名を付けて入力してください。", "Choose one, or add the prefecture.")
    return context.say("市区町村名か郵便番号で入力してください。", "Give a municipality or a postal code.")


def _overview(context: Context, places: tuple[Place, ...]) -> str:
    """The towns, or their prefectures where there are too many to read."""
    prefectures = Counter(place.prefecture for place in places)
    if len(places) > _MOST_LISTED and len(prefectures) > 1:
        return context.say("、", ", ").join(f"{name}（{count}）" for name, count in prefectures.items())
    name = context.short if len(prefectures) == 1 else context.place
    return context.say("、", ", ").join(map(name, places))


def confirm_guess(context: Context, question: Question) -> Reply:
    """A guessed town would be acted on for months, so the asker must click for it."""
    names = context.listed([context.place(place) for place in question.places[:_MOST_BUTTONS]])
    guesses = [text for mention in question.mentions if (text := how_taken(context, mention))]
    command = question.line.text
    reply = Reply(Status.AMBIGUOUS, context.say(f"{names}でよろしいですか？", f"Do you mean {names}?"))
    reply.lead = [
        *guesses,
        context.say(
            "まだ実行していません。よければボタンを押し、違えば市区町村名で入力し直してください。",
            "Nothing was done yet. Press the button if so, or type the town's name.",
        ),
    ]
    reply.choices = [Choice(context.say(f"はい、{names}", f"Yes, {names}"), command)]
    reply.areas, reply.english, reply.corrected = list(question.areas), context.english, question.corrected
    reply.data["places"] = _as_data(question.places)
    return reply


def refuse_wide_region(context: Context, question: Question, most: int) -> None:
    """Raises RefusalError if the regions named hold more than `most` warning areas."""
    if (count := len(question.areas)) <= most:
        return
    region = next(mention for mention in question.mentions if mention.whole)
    names = context.listed([mention.resolution.region or "" for mention in question.mentions if mention.whole])
    reason = context.say(
        f"{names}は広すぎます（{count}区域。一度に{most}区域まで）",
        f"{names} is too wide: {count} areas, where at most {most} can be taken",
    )
    town = region.places[0]
    sample = _renamed(replace(question, mentions=(region,)), region, town.prefecture + town.name)
    advice = context.say("もっと狭い地域か、市区町村を指定してください。", "Name a smaller region, or towns. ")
    raise RefusalError(reason, advice + context.example(sample, sample))


def _as_data(places: tuple[Place, ...]) -> list[dict[str, str]]:
    return [{"name": place.name, "prefecture": place.prefecture, "token": place.token} for place in places]


def _renamed(question: Question, mention: Mention, name: str) -> str:
    mentions = tuple(other._replace(text=name) if other is mention else other for other in question.mentions)
    return replace(question, mentions=mentions).line.text


def _instead(question: Question, mention: Mention, place: Place) -> str:
    chosen = Mention(mention.text, Resolution(Outcome.EXACT, (place,)))
    return replace(
        question, mentions=tuple(chosen if other is mention else other for other in question.mentions)
    ).line.text


def how_taken(context: Context, mention: Mention) -> str | None:
    """Say so when the area that answers is not quite the name that was typed."""
    if not (place := mention.resolution.place):
        return None
    typed = excerpt(mention.text)
    if mention.resolution.outcome is Outcome.DISTRICT:
        return context.say(
            f"「{typed}」は{context.place(place)}の地名と解釈しました。",
            f"Took “{typed}” for a place in {context.place(place)}.",
        )
    if mention.resolution.outcome is Outcome.CORRECTED:
        return context.say(
            f"「{typed}」は{context.place(place)}と解釈しました。", f"Took “{typed}” for {context.place(place)}."
        )
    ward = municipalities().get(place.code[:5])
    if ward and ward.is_ward and len(place.areas) == 1 and place.areas[0].name != place.name:
        if ward.holder in WARD_PARTS and not part_of_ward(ward):
            return None
        area = part_of_ward(ward) or place.areas[0].name
        return context.say(
            f"{place.name}は、発表区域「{area}」に含まれます。", f"{place.name} is in the warning area {area}."
        )
    return None

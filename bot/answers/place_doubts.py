"""What to say when a name is not one clear place, and how a clear one was taken."""

from dataclasses import replace

from bot.context import Context
from bot.questions.model import Mention, Question
from bot.reply import Choice, Reply, Row, Section, Status
from criteria.places.gazetteer import WARD_PARTS, part_of_ward
from criteria.places.model import Outcome, Place, Resolution
from criteria.places.municipalities import municipalities
from criteria.text import excerpt

_MOST_BUTTONS = 15


def ask_which(context: Context, question: Question, mention: Mention) -> Reply:
    """Offer the candidates. No threshold goes out until one is chosen."""
    outcome, places, region, _ = mention.resolution
    typed = excerpt(mention.text)
    if outcome is Outcome.REGION:
        status, title = Status.AMBIGUOUS, context.say(f"{region}のどの市区町村ですか？", f"Which town in {region}?")
    elif outcome is Outcome.AMBIGUOUS:
        status, title = Status.AMBIGUOUS, context.say(f"「{typed}」はどちらですか？", f"Which “{typed}”?")
    elif outcome is Outcome.FORMER:
        status, title = (
            Status.NOT_FOUND,
            context.say(f"「{typed}」は合併・改称前の名前です", f"“{typed}” is a former name"),
        )
    else:
        status, title = (
            Status.NOT_FOUND,
            context.say(f"「{typed}」という市区町村は見つかりません", f"No town is called “{typed}”"),
        )
    reply = Reply(status, title, areas=list(dict.fromkeys(area for place in places for area in place.areas)))
    reply.data["places"] = [{"name": p.name, "prefecture": p.prefecture, "token": p.token} for p in places]
    choices = [Choice(context.place(place), _instead(question, mention, place)) for place in places]
    if outcome is Outcome.REGION or len(choices) > _MOST_BUTTONS:
        held = context.catalog.checked_days()
        ranked = sorted(zip(places, choices, strict=True), key=lambda pair: pair[0].areas[0].code not in held)
        reply.menu_label, reply.menu = context.say("市区町村を選ぶ", "Choose a town"), [choice for _, choice in ranked]
        reply.sections = [Section("", [Row("", context.say("、", ", ").join(map(context.short, places)))])]
    else:
        reply.choices = choices
        if len(question.mentions) > 1:  # the command may be too long for a button
            reply.sections = [
                Section("", [Row("", context.listed([place.prefecture + place.name for place in places]))])
            ] * bool(places)
    if region and outcome is Outcome.AMBIGUOUS:
        whole = _renamed(question, mention, region)
        reply.choices.append(Choice(context.say(f"{region}のほかの市区町村", f"Other towns in {region}"), whole))
    if places:
        advice = context.say(
            "候補から選ぶか、都道府県名を付けて入力してください。", "Choose one, or add the prefecture."
        )
    else:
        advice = context.say("市区町村名か郵便番号で入力してください。", "Give a municipality or a postal code.")
    # The example is the same question with a name that works, so its command and values are not lost.
    sample = places[0].prefecture + places[0].name if places else context.say("茅ヶ崎市", "chigasaki")
    example = _renamed(question, mention, sample)
    reply.lead = [advice, context.example(example, example)]
    return reply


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
    if mention.resolution.outcome is Outcome.CORRECTED:
        typed = excerpt(mention.text)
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

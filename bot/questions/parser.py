"""Put a question together from its tokens."""

import re
from datetime import date, datetime

from bot.commands.table import HELP, IMPLIED
from bot.context import RefusalError
from bot.questions.accounting import account_for
from bot.questions.clauses import without_story
from bot.questions.cues import PERIODS, Cue
from bot.questions.draft import Draft
from bot.questions.guesses import with_hinted_hazard, with_landmarks, without_loose_words, without_unlikely_names
from bot.questions.joining import join_names
from bot.questions.model import Ask, Doubt, Question
from bot.questions.names import mend_words, sort_names
from bot.questions.negation import RuledOut, take_negated
from bot.questions.readings import read_values, words_for
from bot.questions.routing import cues_in, fitting_commands
from bot.questions.times import read_when
from bot.questions.tokens import Token, tokenise
from bot.questions.topic import Zones
from bot.questions.vocabulary import ROMANISED, WORDS
from bot.questions.warning_names import read_topic
from criteria.annexes.mesh import is_mesh, mesh_at
from criteria.dates import now_in_japan
from criteria.hazards import Hazard
from criteria.places.resolver import PlaceResolver
from criteria.places.spelling import kana_key
from criteria.text import excerpt, printable, tidy

MAX_LENGTH = 500
_JAPANESE = re.compile("[ぁ-ヶ一-鿿]")
_OPTION = re.compile(r"(?:^| )-{1,2}(lang|date)[ =](\S*)|(?:^| )(in english|英語で|in japanese|日本語で)")
_TAKEN_BACK = ("打ち消されたほうは除いて、お答えしています。", "What you ruled out is left out.")
_NO_VERDICT = ("安全かどうかは、このボットでは判断できません。", "This bot cannot say what is safe.")
_KEPT_IN_BUTTONS = {Cue.MILLIMETRES: "何ミリ", Cue.DETAIL: "詳しく"}


def parse_question(
    text: str, places: PlaceResolver, *, english_locale: bool = False, now: datetime | None = None
) -> Question:
    """Raises RefusalError for an option or figure that cannot be right."""
    draft, now = Draft(IMPLIED), now or now_in_japan()
    text = " ".join(printable(tidy(text)).lower().split())
    text = re.sub(r"(?<!date)(?:^| )(?=20\d\d-\d\d-\d\d(?: |$))", " --date ", text) if "20" in text else text
    text, language = _take_options(text, draft)
    rest = _take_leading_command(text, draft)
    tokens, ruled_out = _read(rest or draft.argument if draft.command.syntax.about_a_term else rest, places, now, draft)
    _choose_command(text, tokens, draft)
    if draft.command.syntax.about_a_term:
        draft = _about_a_term(text, tokens, ruled_out, draft)
    else:
        if (cut := draft.command.syntax.argument) and not draft.is_named_first:  # a wish's schedule
            argument, rest = cut(f"{rest} {_asked_inside_wish(tokens, draft)}".strip())
            draft = Draft(draft.command, rivals=draft.rivals, argument=argument, day=draft.day)
            tokens, ruled_out = _read(rest, places, now, draft)
        _read_conditions(tokens, ruled_out, draft)
        _read_places(tokens, ruled_out, places, rest, draft)
        account_for(tokens, ruled_out, draft)
        _keep_for_buttons(draft)
    english = language == "en" if language else _is_english(text, tokens, draft, english_locale)
    return draft.finish(english=english)


def _take_options(text: str, draft: Draft) -> tuple[str, str | None]:
    language = None
    for option, value, phrase in _OPTION.findall(text):
        if option == "date":
            try:
                draft.day = date.fromisoformat(value)
            except ValueError:
                raise RefusalError(f"日付「{excerpt(value)}」を読めません", "例：--date 2026-07-01") from None
        elif phrase:
            language = "en" if phrase in ("in english", "英語で") else "ja"
        elif (language := value) not in ("ja", "en"):
            raise RefusalError(f"言語「{excerpt(value)}」には対応していません", "例：--lang ja ／ --lang en")
    return _OPTION.sub("", text).strip(), language


def _take_leading_command(text: str, draft: Draft) -> str:
    """A command that takes free text, or that changes a channel, is certain only as the first word."""
    first, _, rest = text.partition(" ")
    word = WORDS.get(kana_key(first))
    command = word.command if word else None
    if not command or not (command.needs.channel or command.syntax.argument):
        return text
    draft.command, draft.is_named_first = command, True
    if command.syntax.argument:
        draft.argument, rest = command.syntax.argument(rest)
    return rest


def _read(text: str, places: PlaceResolver, now: datetime, draft: Draft) -> tuple[list[Token], list[RuledOut]]:
    """The tokens that stand and those that are ruled out. Their cues and their time go into the draft."""
    tokens = mend_words(
        with_landmarks(without_loose_words(join_names(tokenise(text, places), places, text)), places), draft
    )
    if not draft.is_named_first:  # an order is never filled in by a guess
        tokens = without_unlikely_names(with_hinted_hazard(without_story(tokens), draft))
    tokens, ruled_out = take_negated(
        tokens, is_order=draft.is_named_first and Cue.EXCEPTION in draft.command.syntax.takes
    )
    cues = cues_in(tokens, in_channel_command=draft.is_named_first and draft.command.needs.manager)
    try:
        draft.period, of_time = read_when(tokens, datetime.combine(draft.day, now.timetz()) if draft.day else now, cues)
    except (ValueError, OverflowError):
        draft.doubts += [Doubt(token.text) for token in tokens if token.is_figure("time")]
        of_time = Cue.NONE
    draft.cues = cues | of_time
    for group in ruled_out:
        draft.cues |= group.cues
    return tokens, ruled_out


def _choose_command(text: str, tokens: list[Token], draft: Draft) -> None:
    draft.chart = any(token.meaning.command and token.meaning.command.syntax.draws for token in tokens)
    fitting = fitting_commands(tokens, draft.cues) if text else [HELP]
    if not draft.is_named_first:
        draft.command = fitting[0]
    draft.rivals = [command for command in fitting if command is not draft.command]


def _asked_inside_wish(tokens: list[Token], draft: Draft) -> str:
    """「毎朝、警報が出ているか教えて」 wishes for another command's answer, which is then named."""
    if Cue.REPEAT not in draft.cues or Cue.STOP in draft.cues:
        return ""
    words = [
        token
        for token in tokens
        if not token.is_figure("time") and not (token.meaning.time and not token.meaning.time.days)
    ]
    cues = cues_in(words, in_channel_command=False) | (
        Cue.AHEAD if any(token.names_time for token in words) else Cue.NONE
    )
    inner = next(command for command in fitting_commands(words, cues) if not command.needs.channel)
    return "" if inner.syntax.implied or any(token.meaning.command is inner for token in words) else inner.japanese


def _about_a_term(text: str, tokens: list[Token], ruled_out: list[RuledOut], draft: Draft) -> Draft:
    """The command finds its terms in the text itself. Figures, times and negations are none, and are told of."""
    argument = draft.argument if draft.is_named_first else text
    for token in (token for token in tokens if token.text in ROMANISED):
        for meant in filter(None, [*token.meaning.hazards, token.meaning.tier]):
            argument = argument.replace(token.text, meant.japanese)
    stray = [token.text for token in tokens if token.figure or token.names_time or token.meaning.is_negation]
    stray += [token.text for token in tokens if Cue.PRESENT in token.meaning.cues]
    products = [product for token in tokens if (product := token.meaning.product) and not product.decision]
    unknown = stray + [group.negation.text for group in ruled_out]
    return Draft(draft.command, draft.is_named_first, argument=argument, unknown=unknown, products=products)


def _read_conditions(tokens: list[Token], ruled_out: list[RuledOut], draft: Draft) -> None:
    draft.topic = read_topic(tokens, ruled_out, draft)
    draft.remarks += [
        token.meaning.remark
        for token in tokens
        if token.meaning.remark and not (token.meaning.gust and Cue.VALUE in draft.cues)
    ]
    draft.remarks += [_TAKEN_BACK] if any(group.is_correction for group in ruled_out) else []
    draft.remarks += [_NO_VERDICT] if Cue.SAFETY in draft.cues else []
    draft.products += [token.meaning.product for token in tokens if token.meaning.product]
    read_values(tokens, draft)
    _read_point(tokens, draft)


def _read_places(
    tokens: list[Token], ruled_out: list[RuledOut], places: PlaceResolver, text: str, draft: Draft
) -> None:
    about_rain = any(hazard in (Hazard.RAIN, Hazard.FLOOD) for hazard in draft.topic.hazards)
    lists_places = (
        draft.command.syntax.lists_places and not any(token.touches for token in tokens if token.is_filler)
    ) or draft.is_named_first
    sort_names(tokens, draft, places, text, about_rain=about_rain, lists_places=lists_places)
    for token in (token for group in ruled_out if not group.is_correction for token in group.tokens):
        draft.without_places += token.resolution.places if token.resolution else ()
    if not draft.topic.asks and (draft.mesh or draft.river):
        draft.topic = draft.topic._replace(
            asks=(Ask(Hazard.RAIN), Ask(Hazard.LANDSLIDE if draft.mesh else Hazard.FLOOD)), tiers=()
        )


def _read_point(tokens: list[Token], draft: Draft) -> None:
    for token in tokens:
        if token.figure and token.figure.kind in ("point", "mesh"):
            point = sorted(token.figure.text.split(","), key=float)  # in Japan, latitude is always the smaller
            draft.mesh = mesh_at(*point) if token.figure.kind == "point" else token.figure.text
            if not draft.mesh or not is_mesh(draft.mesh):
                raise RefusalError(
                    f"「{excerpt(token.text)}」は日本の緯度・経度でも1kmメッシュのコードでもありません",
                    "例：茅ヶ崎市 大雨 35.33,139.40",
                )
            draft.details.append(draft.mesh)


def _keep_for_buttons(draft: Draft) -> None:
    """Keep the conditions that the command uses, with words that are read back as the same."""
    syntax = draft.command.syntax
    if Cue.VALUE not in syntax.takes:
        draft.readings = []
    if draft.cues & PERIODS & ~syntax.takes:
        draft.period = None
    if Cue.EXCEPTION not in syntax.takes:
        draft.topic = draft.topic._replace(without=())
    if Cue.ZONE not in syntax.takes:
        draft.topic = draft.topic._replace(zones=Zones())
    draft.details += map(words_for, draft.readings)
    if draft.period:
        is_elsewhere = syntax.implied and not draft.readings and Cue.DATE not in draft.cues
        draft.details += [draft.period.typed, draft.command.japanese] if is_elsewhere else [draft.period.typed]
    draft.details += [word for cue, word in _KEPT_IN_BUTTONS.items() if cue in draft.cues]


def _is_english(text: str, tokens: list[Token], draft: Draft, english_locale: bool) -> bool:
    if _JAPANESE.search(text):
        return False
    has_english = draft.is_named_first or any(map(_is_english_word, tokens))
    return english_locale or (has_english and " " in text)  # `help` or `list` alone is what anyone types


def _is_english_word(token: Token) -> bool:
    if token.is_figure("value", "time"):
        return bool(re.search("[a-z]{3}|f", token.text))
    return token.word is not None and token.text not in ROMANISED

"""Put a question together from its tokens."""

import re
from datetime import date, datetime

from bot.commands.table import BY_NAME, HELP, IMPLIED
from bot.context import RefusalError
from bot.questions.clauses import without_story
from bot.questions.conditions import read_conditions
from bot.questions.cues import Cue
from bot.questions.draft import Draft
from bot.questions.guesses import with_hinted_hazard, with_landmarks, without_loose_words, without_unlikely_names
from bot.questions.held_rules import HOW_TO_CHOOSE, LISTING, may_keep_some
from bot.questions.joining import join_names
from bot.questions.model import Doubt, Question, TeamWords
from bot.questions.names import mend_words
from bot.questions.negation import RuledOut, take_negated
from bot.questions.phrasing import cues_in, is_only_names
from bot.questions.predicates import with_predicate
from bot.questions.routing import fitting_commands
from bot.questions.team_words import split_team_words
from bot.questions.term_questions import about_a_term
from bot.questions.times import read_when
from bot.questions.tokens import Token, tokenise
from bot.questions.vocabulary import ROMANISED, WORDS
from bot.questions.wish_words import with_wish_words, without_what_stays
from bot.questions.wishes import implied_days
from bot.questions.word import FILLER
from criteria.dates import now_in_japan
from criteria.places.resolver import PlaceResolver
from criteria.places.spelling import kana_key
from criteria.text import excerpt, printable, tidy

MAX_LENGTH = 500
_OPTION = re.compile(r"(?:^| )-{1,2}(lang|date)[ =](\S*)|(?:^| )(in english|英語で|in japanese|日本語で)")


def parse_question(
    text: str, places: PlaceResolver, *, english_locale: bool = False, now: datetime | None = None
) -> Question:
    """Raises RefusalError for an option or figure that cannot be right."""
    now = now or now_in_japan()
    team, rest = split_team_words(text)
    if rest != text:  # a note is cut off first, so that its words cannot choose the command
        question = _parse(rest, team, places, english_locale, now)
        syntax = BY_NAME[question.command].syntax
        if syntax.takes_note or syntax.takes_mentions:
            return question
    return _parse(text, TeamWords(), places, english_locale, now)


def _parse(text: str, team: TeamWords, places: PlaceResolver, english_locale: bool, now: datetime) -> Question:
    draft, text = Draft(IMPLIED), _normalised(text)
    text = re.sub(r"(?<!date)(?:^| )(?=20\d\d-\d\d-\d\d(?: |$))", " --date ", text) if "20" in text else text
    text, language = _take_options(text, draft)
    rest = _take_leading_command(text, draft)
    tokens, ruled_out = _read(rest or draft.argument if draft.command.syntax.about_a_term else rest, places, now, draft)
    if draft.is_named_first and draft.cues & draft.command.syntax.unless:  # 「解除 された？」 is no order
        draft, rest = Draft(IMPLIED, day=draft.day), text
        tokens, ruled_out = _read(rest, places, now, draft)
    _choose_command(text, tokens, draft)
    if draft.command.syntax.about_a_term:
        draft = about_a_term(text, tokens, ruled_out, draft)
    else:
        if (cut := draft.command.syntax.argument) and not draft.is_named_first:  # a wish's schedule
            argument, rest = cut(
                f"{implied_days(tokens, draft.cues)} {rest} {_asked_inside_wish(tokens, draft)}".strip()
            )
            draft = Draft(draft.command, rivals=draft.rivals, argument=argument, day=draft.day)
            tokens, ruled_out = _read(rest, places, now, draft)
        read_conditions(tokens, ruled_out, places, rest, draft)
        draft = _listing_if_unclear(tokens, draft)
    english = language == "en" if language else _is_english(text, tokens, draft, english_locale)
    return draft.finish(english=english, team=team)


def _normalised(text: str) -> str:
    return " ".join(printable(tidy(text)).lower().split())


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
    if command.needs.manager and text.endswith("?"):  # a question is no order, so it gets a button
        return text
    if (other := WORDS.get(kana_key(rest), FILLER).command) and other.needs.channel and not other.needs.manager:
        return rest  # 「監視 一覧」
    draft.command, draft.is_named_first = command, True
    if command.syntax.argument:
        draft.argument, rest = command.syntax.argument(rest)
    return rest


def _read(text: str, places: PlaceResolver, now: datetime, draft: Draft) -> tuple[list[Token], list[RuledOut]]:
    """The tokens that stand and those that are ruled out. Their cues and their time go into the draft."""
    tokens = join_names(tokenise(text, places), places, text)
    if not is_only_names(tokens):
        tokens = _as_sentence(tokens, places, draft)
    tokens, ruled_out = take_negated(
        tokens, is_order=draft.is_named_first and Cue.EXCEPTION in draft.command.syntax.takes
    )
    tokens = without_what_stays(tokens)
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


def _as_sentence(tokens: list[Token], places: PlaceResolver, draft: Draft) -> list[Token]:
    """Each word as its company shows it to be meant."""
    tokens = mend_words(with_landmarks(without_loose_words(tokens), places), draft)
    if draft.is_named_first:  # an order is never filled in by a guess
        return tokens
    tokens = without_story(with_wish_words(tokens))
    return with_predicate(without_unlikely_names(with_hinted_hazard(tokens, draft)))


def _choose_command(text: str, tokens: list[Token], draft: Draft) -> None:
    draft.chart = any(token.meaning.command and token.meaning.command.syntax.draws for token in tokens)
    fitting = fitting_commands(tokens, draft.cues) if text else (HELP,)
    if not draft.is_named_first:
        draft.command = fitting[0]
    draft.rivals = [command for command in fitting if command is not draft.command]


def _listing_if_unclear(tokens: list[Token], draft: Draft) -> Draft:
    """A wish to stop that cannot be put as an exact order gets the list, where each rule has its button."""
    is_wish_to_stop = Cue.STOP in draft.command.syntax.takes and not draft.is_named_first
    if not is_wish_to_stop:
        return draft
    has_unknown_place = any(not mention.resolution.places for mention in draft.mentions)
    if not (draft.doubts or draft.products or has_unknown_place or may_keep_some(tokens)):
        return draft
    return Draft(fitting_commands([], LISTING.cues)[0], remarks=[HOW_TO_CHOOSE], day=draft.day)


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
    if Cue.TIER in cues and Cue.CRITERION not in cues:  # nobody wants the same threshold every morning
        cues |= Cue.STATE
    elif cues & (Cue.QUANTITY | Cue.ELEMENT) and not cues & (Cue.CRITERION | Cue.AHEAD):
        cues |= Cue.MEASURED
    inner = next(command for command in fitting_commands(words, cues) if not command.needs.channel)
    is_named = any(token.text in (inner.name, inner.japanese) for token in words)
    return "" if inner.syntax.implied or is_named else inner.japanese


def _is_english(text: str, tokens: list[Token], draft: Draft, english_locale: bool) -> bool:
    # A pattern for these ranges would add 2 ms of compiling to every start.
    if any("ぁ" <= char <= "ヶ" or "一" <= char <= "鿿" for char in text):
        return False
    has_english = draft.is_named_first or any(map(_is_english_word, tokens))
    return english_locale or (has_english and " " in text)  # `help` or `list` alone is what anyone types


def _is_english_word(token: Token) -> bool:
    if token.is_figure("value", "time"):
        return bool(re.search("[a-z]{3}|f", token.text))
    return token.word is not None and token.text not in ROMANISED

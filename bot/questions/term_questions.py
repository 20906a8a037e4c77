"""A question about a term. Its command finds the terms in the text itself, so only the rest is accounted for here."""

from bot.questions.conditions import products_in
from bot.questions.cues import Cue
from bot.questions.draft import Draft
from bot.questions.model import Product
from bot.questions.negation import RuledOut
from bot.questions.unknown_words import could_change_meaning
from bot.questions.vocabulary import ROMANISED
from bot.questions.word import Token
from criteria.places.spelling import IS_KANA


def about_a_term(text: str, tokens: list[Token], ruled_out: list[RuledOut], draft: Draft) -> Draft:
    """Figures, times and negations are no terms, and are told of."""
    stray = [
        token.text
        for token in tokens
        if token.names_time or token.meaning.is_negation or (token.figure and not token.is_figure("level"))
    ]
    stray += [token.text for token in tokens if token.meaning.cues & (Cue.PRESENT | Cue.REPEAT)]
    stray += [token.text for token in tokens if not (token.word or token.figure) and could_change_meaning(token.text)]
    return Draft(
        draft.command,
        draft.is_named_first,
        argument=_in_usual_words(draft.argument if draft.is_named_first else text, tokens, draft.cues),
        unknown=stray + [group.negation.text for group in ruled_out],
        products=_other_products(tokens),
    )


def _in_usual_words(text: str, tokens: list[Token], cues: Cue) -> str:
    if Cue.CRITERION in cues and any(token.meaning.gust for token in tokens):  # 「基準は平均？瞬間？」
        return "平均風速 瞬間風速"
    for token in (token for token in tokens if token.text in ROMANISED or IS_KANA(token.text)):
        for meant in filter(None, [*token.meaning.hazards, token.meaning.tier]):
            text = text.replace(token.text, meant.japanese)
    for token in (token for token in tokens if token.meaning.product and not token.meaning.product.decision):
        text = text.replace(token.text, " ")  # 火災警報 holds no 警報 of ours
    return f"大雨 {text}" if Cue.MILLIMETRES in cues and Cue.HAZARD not in cues else text


def _other_products(tokens: list[Token]) -> list[Product]:
    """Beside a term of ours, as in 「高潮と津波の違い」, one is only remarked on."""
    has_our_term = any(token.meaning.hazards or Cue.TERM in token.meaning.cues for token in tokens)
    others = [token for token in tokens if token.meaning.product and not token.meaning.product.decision]
    return [product._replace(decision=has_our_term) for product in products_in(others)]

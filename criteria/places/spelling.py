"""Keys that make every spelling of one name equal. Input has been through `tidy` and is in lower case."""

import re
import unicodedata
from functools import cache

_KATAKANA_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
# Each variant or old form stands before the form that keys use.
_VARIANT_PAIRS = (
    "竈釜 竃釜 龍竜 﨑崎 嵜崎 碕崎 㟢崎 檮梼 檜桧 鰺鯵 條条 舘館 嶋島 嶌島 澤沢 濱浜 濵浜 邊辺 邉辺 髙高 國国 圀国 "
    "廣広 惠恵 藝芸 櫻桜 瀧滝 冨富 德徳 黑黒 橫横 淸清 靑青 靜静 瀨瀬 關関 驒騨 諌諫 曾曽 會会 萬万 與与 豐豊 鹽塩 "
    "眞真 榮栄 壽寿 縣県 區区 鄕郷 鄉郷 龜亀 藏蔵 稻稲 穗穂 彌弥 氣気 溫温 淺浅 澁渋 灣湾 滿満 狹狭 發発 禮礼 兒児 "
    "來来 內内 劍剣 剱剣 劔剣 增増 壹壱 壯壮 寢寝 寶宝 對対 峯峰 巖岩 巢巣 帶帯 戶戸 攝摂 拂払 朙明 樂楽 歲歳 冲沖 "
    "渕淵 渊淵 瀦潴 燒焼 當当 礪砺 籠篭 絲糸 綠緑 繩縄 總総 膽胆 臺台 莊荘 萠萌 蘆芦 觀観 讀読 豫予 賣売 輕軽 隱隠 "
    "雙双 餘余 婁娄 俱倶 吳呉 姬姫 卷巻 栁柳 桒桑 𠮷吉 塲場 舩船 埜野 邨村 舍舎 歸帰 乘乗 ノの 之の 乃の "
)
_WRITTEN = _KATAKANA_TO_HIRAGANA | str.maketrans(_VARIANT_PAIRS[::3], _VARIANT_PAIRS[1::3])
# Whatever is neither ASCII nor kana. Naming the kanji blocks would add 10 ms of compiling to every start.
KANJI = "[^\\0-~ぁ-ー]"
_KATAKANA_LOOKS, _KANJI_LOOKS = "ニカロタトハエーオ", "二力口夕卜八工一才"
_AS_KANJI, _AS_KATAKANA = str.maketrans(_KATAKANA_LOOKS, _KANJI_LOOKS), str.maketrans(_KANJI_LOOKS, _KATAKANA_LOOKS)
_SLIPPED = re.compile(
    rf"(?P<joint>(?<={KANJI})[ヶケヵがガゖ箇](?={KANJI}))"
    rf"|(?P<katakana>(?<![ぁ-ー])[{_KATAKANA_LOOKS}](?={KANJI})|(?<={KANJI})[{_KATAKANA_LOOKS}]$)"
    rf"|(?P<kanji>[{_KANJI_LOOKS}](?=[ァ-ヴ]{{2}}))"
)
IS_KANA = re.compile("[ぁ-ゖァ-ヶー]+").fullmatch
IS_LATIN = re.compile("[a-z\u00e0-\u017f\u0300-\u036f'’`.-]+").fullmatch

_KUNREI = {"si": "shi", "ti": "chi", "tu": "tsu", "hu": "fu", "zi": "ji", "di": "ji", "du": "zu", "dzu": "zu"}
_KUNREI |= {"sy": "sh", "ty": "ch", "zy": "j", "jy": "j", "dy": "j", "cch": "tch", "wo": "o"}
_KUNREI_SYLLABLE = re.compile(r"dzu|si|[tzd]i|[td]u|(?<![sc])hu|[stzjd]y(?=[auo])|cch|wo")
_LONG_VOWEL = re.compile(r"(?<=o)(?:[ou]+|h(?![aiueoy]))|(?<=u)u+|(?<=i)i+|(?<=n)n+")
_JOINED_SYLLABLES = {"iゃ": "ya", "iゅ": "yu", "iょ": "yo", "shy": "sh", "chy": "ch"}
_ACCENTS = re.compile("[\u0300-\u036f]")

_VOICED = "がぎぐげござじずぜぞだぢづでどばびぶべぼぱぴぷぺぽぁぃぅぇぉゃゅょっゖゕをゔ"
_PLAIN = "かきくけこさしすせそたちつてとはひふへほはひふへほあいうえおやゆよつかかおう"
_UNVOICE = str.maketrans(_VOICED, _PLAIN, "ー")
_HELD_VOWEL = re.compile("(?<=[おこそとのほもよろ])[うお]+|(?<=[うくすつぬふむゆる])う+")


def kana_key(text: str) -> str:
    return text.translate(_KATAKANA_TO_HIRAGANA)


def written_key(text: str) -> str:
    """Fold variant kanji, look-alikes and kana script, and drop the ヶ that people add or omit at will."""
    if "々" in text:
        text = re.sub("(.)々", r"\1\1", text)
    return _SLIPPED.sub(_unslip, text).translate(_WRITTEN)


def _unslip(found: re.Match[str]) -> str:
    return "" if found["joint"] else found[0].translate(_AS_KANJI if found["katakana"] else _AS_KATAKANA)


def romaji_key(text: str) -> str:
    """Hepburn without long vowels or doubled n, which people mark in too many ways."""
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFD", text))
    text = re.sub("m(?=[bmp])", "n", re.sub("['’`.-]", "", text))
    return _LONG_VOWEL.sub("", _KUNREI_SYLLABLE.sub(lambda found: _KUNREI[found[0]], text))


def latin_key(name: str) -> str:
    """The key of an English name as JMA prints it."""
    return romaji_key(re.sub(r"[\s(),]", "", name.lower()))


def sound_key(kana: str) -> str:
    """A reading without voicing marks, small kana or long vowels."""
    return _HELD_VOWEL.sub("", kana_key(kana).translate(_UNVOICE))


def to_romaji(kana: str) -> str:
    import jaconv

    return str(jaconv.kana2alphabet(kana))


def reading_key(text: str) -> str:
    """One key for a reading, whether it is given in kana or in romaji. Quick enough for every district at once."""
    if not text.isascii():
        text = text.translate(_syllables())
        for joined, spelt in _JOINED_SYLLABLES.items():
            text = text.replace(joined, spelt)
        text = re.sub("っ(.)", r"\1\1", text)
    return romaji_key(text)


@cache
def _syllables() -> dict[int, str]:
    """Each kana in romaji, but for the small ones, which change their neighbour."""
    hiragana = {code: chr(code) for code in range(ord("ぁ"), ord("ゖ") + 1)}
    hiragana |= {code: chr(same) for code, same in _KATAKANA_TO_HIRAGANA.items()}
    spelt = {code: kana if kana in "ゃゅょっ" else to_romaji(kana).lstrip("x") for code, kana in hiragana.items()}
    digits = {ord("０") + digit: str(digit) for digit in range(10)}  # as Japan Post writes them
    return spelt | digits | {ord("ー"): ""}

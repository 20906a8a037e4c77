"""Japan's prefectures, municipalities and wards, from the files in data/."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

DATA = Path(__file__).parent / "data"


class Municipality(NamedTuple):
    code: str  # JIS: two digits for a prefecture, five for the rest
    name: str
    kana: str
    holder: str = ""  # its county or island, or a ward's city
    holder_kana: str = ""

    @property
    def is_ward(self) -> bool:
        """A ward of a designated city. Tokyo's wards are municipalities in their own right."""
        return self.holder.endswith("市")


def read_data(name: str) -> list[list[str]]:
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


@cache
def municipalities() -> dict[str, Municipality]:
    """Prefectures, municipalities and wards by JIS code, each after whatever holds it."""
    return {row[0]: Municipality(*row) for row in read_data("municipalities.tsv")}

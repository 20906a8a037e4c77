"""The 1 km mesh of JIS X 0410."""

import re
from decimal import Decimal

is_mesh = re.compile(r"[3-6][0-9][2-5][0-9][0-7]{2}[0-9]{2}").fullmatch


def mesh_at(latitude: str | float, longitude: str | float) -> str | None:
    """The cell that holds a point, or None outside Japan's range. Decimal keeps a point on an edge in its cell."""
    north, east = Decimal(str(latitude)), Decimal(str(longitude))
    if not (20 <= north < 46 and 122 <= east < 154):
        return None
    row, column = int(north * 120), int((east - 100) * 80)
    return f"{row // 80}{column // 80}{row % 80 // 10}{column % 80 // 10}{row % 10}{column % 10}"

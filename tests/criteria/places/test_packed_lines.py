from hypothesis import given
from hypothesis import strategies as st

from criteria.places.packed_lines import PackedLines

LINES = [f"{first}{number} x" for first in "a町𠮷" for number in range(300)]
PACKED = PackedLines(["\n".join(LINES[::2]), "\n".join(LINES[::-1])])


@given(st.text("a町𠮷b012 ", min_size=1, max_size=4))
def test_every_line_with_the_prefix_is_found_once(prefix):
    assert PACKED.after(prefix) == sorted(line.removeprefix(prefix) for line in LINES if line.startswith(prefix))

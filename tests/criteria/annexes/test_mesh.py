"""The 1 km mesh."""

import pytest

from criteria.annexes.mesh import mesh_at


@pytest.mark.parametrize(
    ("point", "mesh"), [(("35.681", "139.767"), "53394611"), (("35.0", "135.0"), "52354000"), (("48.8", "2.3"), None)]
)
def test_mesh_codes(point, mesh):
    assert mesh_at(*point) == mesh

import json

from tests.support import tables


def test_import_then_export(criteria, tmp_path):
    (tmp_path / "表.txt").write_text(tables.as_text(tables.made_up(1)), encoding="utf-16")
    assert "1 added" in criteria("import", "表.txt")[1]
    assert criteria("export", "--format", "csv", "-o", "out.csv") == (0, "")
    assert "藤沢市" in (tmp_path / "out.csv").read_text(encoding="utf-8-sig")
    assert len(json.loads(criteria("export", "--format", "json")[1])["areas"]) == 6

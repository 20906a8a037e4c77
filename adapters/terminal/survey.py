"""`criteria doctor --survey`: how well every table held was read, and one file for a bug report."""

import json
import platform
import sys
from importlib.metadata import version
from typing import Any

from rich.console import Console
from rich.progress import track

from adapters.settings import Settings
from criteria import __version__
from criteria.catalog import Catalog
from criteria.faults import Fault
from criteria.store.originals import READER_VERSION
from criteria.store.survey import Finding, Survey, outdated_files, read_again, survey
from criteria.text import excerpt, printable

REPORT_NAME = "criteria-survey.json"
REPORT_FORMAT = 1


def run_survey(settings: Settings) -> int:
    """Exits with 1 if a file stands refused, as a sync does."""
    catalog = Catalog(settings.data_dir)
    if outdated := outdated_files(catalog):
        print(f"Reading {len(outdated):,} kept files again with this release's reader.", file=sys.stderr)
        results = read_again(catalog, outdated)
        for _ in track(results, "", len(outdated), console=Console(stderr=True), transient=True):
            pass
    found = survey(catalog)
    print(f"{found.whole:,} whole, {found.in_doubt:,} in doubt, {found.refused:,} refused")
    for state, groups in (("in doubt", found.doubts), ("refused", found.refusals)):
        for fault, findings in sorted(groups.items(), key=lambda group: -len(group[1])):
            _print_group(f"{state}: {fault.english}", findings)
    if found.unknown_rows:
        _print_group("kept as wording: a row of no known warning", found.unknown_rows)
    settings.data_dir.mkdir(parents=True, exist_ok=True)
    report = settings.data_dir.absolute() / REPORT_NAME
    report.write_text(json.dumps(_as_data(found), ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
    print(f"\nFor a bug report, attach this file. It holds no token, setting or folder name.\n{report}")
    return 1 if found.refused else 0


def _print_group(heading: str, findings: list[Finding]) -> None:
    tables, first = len({(finding.area, finding.subject) for finding in findings}), findings[0]
    print(f"\n{heading} ({tables:,} {'table' if tables == 1 else 'tables'})")
    wording = f"「{excerpt(first.wording, 60)}」" if first.wording else ""
    print(printable("  e.g. " + " ".join(filter(None, (first.subject, first.row, wording, first.detail)))))


def _as_data(found: Survey) -> dict[str, Any]:
    def by_fault(groups: dict[Fault, list[Finding]]) -> dict[str, list[dict[str, Any]]]:
        return {fault.value: [finding._asdict() for finding in findings] for fault, findings in groups.items()}

    return {
        "format": REPORT_FORMAT,
        "versions": {
            "jma-criteria-bot": __version__,
            "reader": READER_VERSION,
            "python": platform.python_version(),
            "pdfplumber": version("pdfplumber"),
            "system": platform.system(),
        },
        "whole": found.whole,
        "in_doubt": found.in_doubt,
        "refused": found.refused,
        "doubts": by_fault(found.doubts),
        "refusals": by_fault(found.refusals),
        "unknown_rows": [finding._asdict() for finding in found.unknown_rows],
    }

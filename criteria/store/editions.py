"""Every edition of every table. The current one has the latest date and, within a date, was stored last."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache

from criteria.hazards import ALL_KINDS, Hazard, WarningKind
from criteria.store.database import Database
from criteria.tables.model import Criterion, Header, Table

_POSITIONS = {hazard: [at for at, kind in enumerate(ALL_KINDS) if kind.hazard is hazard] for hazard in Hazard}


@dataclass
class Edition:
    """A table and where it came from. Most questions need one hazard, so criteria are decoded as they are used."""

    header: Header
    criteria: Sequence[Criterion | str | bytes]
    source: str | None = None  # the path on JMA's site, if it was fetched
    stored_at: str = ""  # empty for a bundled table
    checked: date | None = None  # when it was last fetched, confirmed or imported
    digest: str = ""  # of the file that it was read from

    @property
    def order(self) -> tuple[str, str]:
        return self.header.edition.isoformat(), self.stored_at

    @property
    def table(self) -> Table:
        return Table(header=self.header, criteria=tuple(map(_decoded, self.criteria)))

    def ladder(self, hazard: Hazard) -> list[Criterion]:
        return [_decoded(self.criteria[position]) for position in _POSITIONS[hazard]]


def _decoded(criterion: Criterion | str | bytes) -> Criterion:
    return _criterion(criterion) if isinstance(criterion, (str, bytes)) else criterion


# Most criteria are word for word the same from town to town, so tables share them.
@lru_cache(maxsize=1024)
def _criterion(body: str | bytes) -> Criterion:
    return Criterion.model_validate_json(body)


class EditionStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def of_area(self, area: str, limit: int = -1) -> list[Edition]:
        """The newest first."""
        editions = []
        for number, header, source, stored_at, checked, digest in self._database.query(
            "SELECT id, header, source, stored_at, checked, digest FROM editions WHERE area = ?"
            " ORDER BY edition DESC, id DESC LIMIT ?",
            area,
            limit,
        ):
            bodies = self._database.query(  # as bytes, since few of them will be decoded
                "SELECT CAST(body AS BLOB) FROM criteria WHERE edition = ? ORDER BY position", number
            )
            criteria = [body for (body,) in bodies]
            day = date.fromisoformat(checked)
            editions.append(Edition(Header.model_validate_json(header), criteria, source, stored_at, day, digest))
        return editions

    def checked_days(self) -> dict[str, date]:
        """Each stored area, and when its table was last checked."""
        rows = self._database.query("SELECT area, max(checked) FROM editions GROUP BY area")
        return {area: date.fromisoformat(checked) for area, checked in rows}

    def criterion_everywhere(self, kind: WarningKind) -> dict[str, Criterion]:
        rows = self._database.query(
            "SELECT area, CAST(body AS BLOB) FROM editions JOIN criteria ON criteria.edition = id AND position = ?"
            " ORDER BY editions.edition, id",
            ALL_KINDS.index(kind),
        )
        return {area: _criterion(body) for area, body in rows}

    def save(
        self,
        area: str,
        table: Table,
        digest: str,
        source: str | None,
        now: datetime,
        *,
        revises: bool,
        checked: date | None = None,
    ) -> None:
        """Add an edition. One that revises nothing, or is the same file read again, replaces its twin."""
        edition, day = table.header.edition.isoformat(), str(checked or now.date())
        with self._database.transaction() as connection:
            twin = connection.execute(
                "SELECT id, digest, stored_at, source FROM editions WHERE area = ? AND edition = ? ORDER BY id DESC",
                (area, edition),
            ).fetchone()
            number, stored_at = None, now.isoformat()
            if twin and (not revises or (digest and twin[1] == digest)):
                number, source = twin[0], source or twin[3]
                # A row that comes out of doubt may differ from what was last announced, so that counts as news.
                in_doubt = "SELECT 1 FROM criteria WHERE edition = ? AND json_extract(body, '$.doubt') IS NOT NULL"
                if not connection.execute(in_doubt, (number,)).fetchone():
                    stored_at = twin[2]
            number = connection.execute(
                "REPLACE INTO editions VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                (number, area, edition, table.header.model_dump_json(), digest, source, stored_at, day),
            ).lastrowid
            connection.executemany(
                "REPLACE INTO criteria VALUES (?, ?, ?)",
                [(number, at, item.model_dump_json(exclude_defaults=True)) for at, item in enumerate(table.criteria)],
            )

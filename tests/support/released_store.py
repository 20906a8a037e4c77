"""Make a store look as release 0.1 would have left it."""


def as_released(catalog):
    """It kept the same files, but no record of them by area, and its reader was version 1."""
    with catalog.database.transaction() as connection:
        connection.execute(
            "DELETE FROM datasets WHERE name GLOB 'pdf:*' OR name GLOB 'read:*' OR name GLOB 'refused:*'"
        )
        connection.execute(
            "UPDATE datasets SET body = json_set(body, '$.reader_version', 1) WHERE name GLOB 'download:*'"
        )
    catalog.refresh()

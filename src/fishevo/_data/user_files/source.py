"""A user's table, with what the user has said about it."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple, Self

from fishevo._data.user_files.columns import Column
from fishevo._data.user_files.table import UserTable, find_table


class TableSource(NamedTuple):
    """A file, and how to read it.

    `columns` and `units` are keyed like the command's options: `{"length": "Lengde"}` is
    `--length Lengde`. `where` holds conditions on rows, such as `sex=F`.
    """

    path: Path
    columns: Mapping[str, str] = {}
    units: Mapping[str, str] = {}
    where: tuple[str, ...] = ()

    @classmethod
    def of(
        cls,
        file: str | Path,
        columns: Mapping[str, str | int] | None = None,
        units: Mapping[str, str] | None = None,
        where: str | Iterable[str] = (),
    ) -> Self:
        """The source that a function's arguments describe."""
        headers = {key: str(header) for key, header in (columns or {}).items()}
        conditions = (where,) if isinstance(where, str) else tuple(where)
        return cls(Path(file), headers, units or {}, conditions)

    def given(self, column: Column) -> Column:
        """The column, with the header and the unit that the user has given it."""
        key = str(column.flag).removeprefix("--")
        return column._replace(header=self.columns.get(key), unit=self.units.get(key))

    def table(self, *columns: Column) -> UserTable:
        """The table that has these columns, with the rows that meet the conditions."""
        table = find_table(self.path, [self.given(column) for column in columns])
        for condition in self.where:
            table = table.where(condition)
        return table

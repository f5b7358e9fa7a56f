"""A user's table, with what the user has said about it."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple, Self

from fishevo._data.user_files.columns import Column
from fishevo._data.user_files.quantities import BY_KEY
from fishevo._data.user_files.table import Condition, UserTable, find_table
from fishevo._data.user_files.text import user_path
from fishevo._data.user_files.wording import listed
from fishevo._errors import InputError


class TableSource(NamedTuple):
    """A file, and how to read it.

    `columns` and `units` are keyed like the command's options: `{"length": "Lengde"}` is
    `--length Lengde`. `where` holds conditions on rows, such as `sex=F`. `sheet` names the sheet of
    a workbook, or the file in an archive, where several would fit.
    """

    path: Path
    columns: Mapping[str, str] = {}
    units: Mapping[str, str] = {}
    where: tuple[str, ...] = ()
    sheet: str | None = None

    @classmethod
    def of(
        cls,
        file: str | Path,
        columns: Mapping[str, str | int] | None = None,
        units: Mapping[str, str] | None = None,
        where: str | Iterable[str] = (),
        sheet: str | None = None,
    ) -> Self:
        """The source that a function's arguments describe."""
        headers = {key: str(header) for key, header in (columns or {}).items()}
        conditions = (where,) if isinstance(where, str) else tuple(where)
        for key in headers.keys() - BY_KEY.keys():
            raise InputError(f"columns: {key!r} is none of {listed(BY_KEY)}")
        for key, unit in (units or {}).items():
            if key not in BY_KEY:
                raise InputError(f"units: {key!r} is none of {listed(BY_KEY)}")
            if not unit or unit not in BY_KEY[key].units:
                raise InputError(f"units: {key} cannot be in {unit!r}; see docs/tables.md")
        return cls(user_path(file), headers, units or {}, conditions, sheet)

    @property
    def conditions(self) -> list[Condition]:
        """`where`, parsed."""
        return list(map(Condition.parse, self.where))

    def given(self, column: Column) -> Column:
        """The column, with the header and the unit that the user has given it."""
        key = next(key for key, known in BY_KEY.items() if known.name == column.name)
        header, unit = self.columns.get(key), self.units.get(key)
        return column._replace(header=header, unit=unit, flag=f"--{key}")

    def table(self, *columns: Column) -> UserTable:
        """The table that has these columns, with the rows that meet the conditions."""
        table = find_table(self.path, [self.given(column) for column in columns], self.sheet)
        for condition in self.where:
            table = table.where(condition)
        return table

"""The settings that all studies share."""

import re
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, field_validator

from fishevo._data.user_files.text import user_path
from fishevo._runs.experiment import Scale
from fishevo._schema import FolderName, OneOrMore, Schema, format_version, setting

FORMAT_VERSION = 1
BUILTIN, DOWNLOAD = "builtin", "download"


UserPath = Annotated[Path, AfterValidator(lambda path: user_path(path))]


class OwnSeries(Schema):
    """Tables that replace single series of the observations."""

    temperature: UserPath | None = setting(None, "Sea temperature by year")
    fishing_mortality: UserPath | None = setting(None, "Feeding-ground F by year")
    maturation: UserPath | None = setting(None, "Mean age and length at maturation by year")
    stock: UserPath | None = setting(None, "SSB, age 3+ biomass and landings by year")


class RunSettings(Schema):
    """The top level of the configuration."""

    format_version: int = format_version(FORMAT_VERSION)
    scale: Scale = setting("standard", "Replicates and grid density")
    name: FolderName | None = setting(None, "Folder below `results/`; the scale if empty")
    seed: int = setting(1, "Root of all random streams, unless a scenario states its own", ge=0)
    observations: str = setting(BUILTIN, "`builtin`, `download` or a directory", min_length=1)
    parameters: Literal["published", "estimated"] = setting(
        "published", "Whether `eikeset2016` simulates with the printed values or with our estimates"
    )
    download_url: str = setting(
        "https://raw.githubusercontent.com", "Where `download` fetches the files from"
    )
    series: OwnSeries = setting(OwnSeries(), "Tables that replace single series")
    scenarios: OneOrMore[UserPath] = setting((), "Scenario files to assess; see scenarios.md")
    batch_size: int | None = setting(
        None, "Most runs in one job; if empty, each experiment has its own", ge=1
    )
    changed_code: Literal["rerun", "keep"] = setting(
        "rerun", "Whether stored runs and summaries whose code has changed are made again"
    )

    @property
    def results(self) -> Path:
        """The folder of this run's results."""
        return Path("results", self.name or self.scale)

    @field_validator("download_url")
    @classmethod
    def _is_web_address(cls, url: str) -> str:
        if not re.fullmatch(r"https?://\S+", url):
            raise ValueError("should start with http:// or https://")
        return url

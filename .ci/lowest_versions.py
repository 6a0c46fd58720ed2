"""Print a pin of each requirement of the package and its tests to the lowest version allowed."""

import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
extras = (x for name in ("plot", "hdf5", "test") for x in project["optional-dependencies"][name])
for requirement in (*project["dependencies"], *extras):
    if ">=" in requirement:
        print(requirement.replace(">=", "=="))

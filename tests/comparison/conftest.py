"""Running `compare` on a file that a test makes."""

import json
import shlex

import pytest


@pytest.fixture
def saved(tmp_path):
    def saved(content):
        path = tmp_path / "results"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return saved


@pytest.fixture
def report(run, saved):
    """The JSON for a file's content, and for the problem and options in one line."""

    def report(content, line):
        problem, *options = shlex.split(line)
        status, out, err = run("compare", problem, saved(content), *options, "--format", "json")
        assert not err
        document = json.loads(out)
        assert status == (not document["passed"])
        return document

    return report


@pytest.fixture
def refusal(refused, saved):
    """The message with which such a file is refused, less the file's name."""

    def refusal(content, line):
        problem, *options = shlex.split(line)
        return refused("compare", problem, saved(content), *options).rpartition("results': ")[2]

    return refusal

import json

import pytest


@pytest.fixture
def run_survey(run, tmp_path):
    """Runs a command. An argument of several lines is a table, and so is `fixed`."""

    def run_survey(command, *arguments, fixed=None):
        arguments += ("--fixed", fixed) if fixed else ()
        tables = {text: tmp_path / f"table{i}.csv" for i, text in enumerate(arguments) if "\n" in str(text)}
        for text, path in tables.items():
            path.write_text(text, "utf-8")
        return run(command, *(tables.get(own, own) for own in arguments))

    return run_survey


@pytest.fixture
def survey_record(run_survey):
    """The JSON record that a command gives for its tables' texts."""

    def record(*arguments, fixed=None):
        status, out, err = run_survey(*arguments, "--json", fixed=fixed)
        assert status == 0, err
        return json.loads(out)

    return record


@pytest.fixture
def says(run_survey):
    """Whether these words are in the record or in the refusal. A refusal must be for their sake."""

    def says(words, *arguments, fixed=None):
        status, out, err = run_survey(*arguments, "--json", fixed=fixed)
        is_said = words in (out + err).replace("\u00a0", " ")
        assert status == 0 or is_said, err
        return is_said

    return says

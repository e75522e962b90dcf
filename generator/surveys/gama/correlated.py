"""A levelling network with correlated rises or benchmarks: its results and checks, with no working by hand."""

from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from typing import Any

from generator.document.parse import parse
from generator.document.templates import render
from generator.document.wording import comparison_texts, verdict_lines
from generator.files.norms import default_norms
from generator.model.formatting import number, shield, unshield
from generator.model.results import Check, Comparison
from generator.model.verdict import Verdict
from generator.surveys.common.terminal import paragraphs, text_table
from generator.surveys.levelling.survey import Survey
from generator.surveys.outcome import SurveyReport
from generator.surveys.plane.checks import baarda_checks
from solver.levelling.polygons import shortest_polygons
from solver.network.heights import adjust_correlated
from solver.rounding import HUNDREDTH, MILLIMETRE, TENTH, rounded
from solver.strict.levelling import StrictHeights

_TITLE = "Уравнивание нивелирной сети с коррелированными измерениями"
_STEP = MILLIMETRE / 10


def correlated_outcome(
    survey: Survey,
    correlations: Mapping[tuple[int, int], Decimal],
    datum: Mapping[str, Decimal],
    norms: Mapping[str, Decimal] | None,
) -> SurveyReport:
    """`survey` is weighted by errors. `correlations` are by its runs' indices, and `datum` has plain names."""
    norms = {**default_norms(), **(norms or {})}
    datum = {shield(name): height for name, height in datum.items()}
    found = adjust_correlated(survey.network, survey.stated, correlations, datum)
    strict = found.strict
    heights = {name: rounded(height, _STEP) for name, height in strict.heights.items()}
    errors = {name: "—" if m is None else number(rounded(m, HUNDREDTH)) for name, m in strict.sigmas.items()}
    checked = {index for own in shortest_polygons(survey.network) for index in own.runs}
    verdict = Verdict(
        checks=list(_checks(survey, strict, len(checked), norms)),
        comparisons=[Comparison(name, heights[name], float(own), "м", _STEP) for name, own in found.again.items()],
        doubts=[*survey.doubts, *_doubts(len(survey.network.runs), checked)],
    )
    suspects = strict.suspects() if verdict.checks and not verdict.checks[-1].ok else ()

    def record() -> dict[str, Any]:
        return {
            "heights": {unshield(name): height for name, height in strict.heights.items()},
            "sigmas": {unshield(name): m for name, m in strict.sigmas.items()},
            "corrections": list(strict.corrections),
            "mu": strict.mu,
            "suspect": suspects[0] + 1 if len(suspects) == 1 else None,
            **verdict.record(),
        }

    def text() -> str:
        runs = zip(survey.network.runs, survey.stated, (rounded(v, TENTH) for v in strict.corrections), strict=True)
        compared = [(row.symbol, comparison_texts(row)[:3]) for row in verdict.comparisons]
        arguments = (verdict, norms, heights, errors, list(runs), bool(datum), compared)
        return render("surveys/gama/templates/correlated.md", "report", *arguments)

    table = [["Точка", "H, м", "СКП, мм"], *([name, number(height), errors[name]] for name, height in heights.items())]
    return SurveyReport(
        title=_TITLE,
        blocks=lambda: parse(text()),
        record=record,
        summary=lambda: unshield(paragraphs([[_TITLE], text_table(table, 1), verdict_lines(verdict)])),
        warnings=lambda: verdict_lines(verdict)[verdict.ok :],
    )


def _checks(survey: Survey, strict: StrictHeights, checked: int, norms: Mapping[str, Decimal]) -> Iterator[Check]:
    """`checked` is how many runs are in some polygon."""
    if strict.mu is not None:
        worst, network = max(strict.normalised), survey.network
        run = network.runs[index := strict.normalised.index(worst)]
        named = f"ход {index + 1} ({run.start} → {run.end})"
        yield from baarda_checks(rounded(strict.mu, HUNDREDTH), network.redundancy, worst, named, checked, norms)


def _doubts(count: int, checked: Collection[int]) -> Iterator[str]:
    """`checked` are those of the `count` runs that are in some polygon, from 0."""
    if not checked:
        yield "Избыточных измерений нет: отметки вычислены без контроля, и оценить точность нельзя."
    elif spurs := [str(i + 1) for i in range(count) if i not in checked]:
        yield f"Другие измерения не контролируют ходы с номерами {', '.join(spurs[:10])}{'…' if spurs[10:] else ''}."

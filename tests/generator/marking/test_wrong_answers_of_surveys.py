"""The typical mistakes and the leeways of own tasks, each worked out by hand from its hint. All data is constructed."""

import math
from decimal import Decimal
from types import SimpleNamespace

import pytest

from generator.course.own_making import made_task
from generator.surveys.common.unit_error import coarser_mu, mu_tolerance
from tests.support.figure_checks import values_of
from tests.support.marking import mistaken
from tests.support.own import fresh_of, task_of
from tests.support.routes import BOOK_ROAD, ROAD, road_task
from tests.support.sites import MARK, RUN


def wrong(solved, words):
    """The answers that the one mistake with these words gives."""
    (values,) = (values for mistake, values in mistaken(solved) if words in mistake.hint)
    return {key: float(getattr(value, "degrees", value)) for key, value in values.items()}


def part(values, *keys):
    return [values[key] for key in keys]


@pytest.fixture
def first_variant(tmp_path):
    def first_variant(**fields):
        paths = {role: tmp_path / role for role, text in fields.items() if "\n" in text}
        for role, path in paths.items():
            path.write_text(fields.pop(role), "utf-8")
        return fresh_of(made_task("own", paths, fields, {}).task, 1)[0]

    return first_variant


def test_a_journal():
    (solved,) = fresh_of(task_of("journal"), 1)
    v = values_of(solved)
    sides = [sum(v[f"back_{side}{i}"] - v[f"fore_{side}{i}"] for side in ("black", "red")) / 2 for i in "1234"]
    assert list(wrong(solved, "разность пяток").values()) == pytest.approx(sides, abs=0.5)
    raw = v["H_Рп1"] + sum(part(v, "h1", "h2", "h3")) / 1000
    assert abs(raw - v["H_x"]) > 0.002
    assert wrong(solved, "не распределена")["H_x"] == pytest.approx(raw, abs=0.0011)
    assert wrong(solved, "со знаком невязки")["H_x"] == pytest.approx(2 * raw - v["H_x"], abs=0.0016)
    shifts = {
        "вычитают из горизонта": 2 * v["side_black1"],
        "по чёрной стороне": v["back_red2"] - v["back_black2"],
        "к одной точке": v["fore_black2"] - v["back_black2"],
    }
    for words, shift in shifts.items():
        assert wrong(solved, words) == {"H_+40": pytest.approx(v["H_+40"] + shift / 1000)}


def test_a_route():
    (solved,) = fresh_of(road_task(ROAD), 1)
    v = values_of(solved)
    assert wrong(solved, "а не наоборот") == {key: -value for key, value in v.items() if key.startswith("hw")}
    assert wrong(solved, "её же рабочей")["x2"] == pytest.approx(100 - v["x2"])
    assert wrong(solved, "вычисляют заново") == {"Hd7": v["H_пр3"]}
    tangents = {f"T{i}": v[f"R{i}"] * math.tan(math.radians(v[f"angle{i}"])) for i in "12"}
    assert wrong(solved, "половина угла") == pytest.approx(tangents, abs=0.0051)
    assert wrong(solved, "короче двух тангенсов") == pytest.approx({f"KK{i}": v[f"KK{i}"] + v[f"D{i}"] for i in "12"})
    turned = {"alpha2": v["alpha2"] - 2 * v["angle1"], "alpha3": v["alpha3"] + 2 * v["angle2"]}
    assert wrong(solved, "При повороте вправо") == pytest.approx(turned)


SQUARES = "=100,6+N/1000-1/1000;100,2;99,9\n100,6;99,4;99,1\n"
"""Under a level of 100 m the first square has three marks of cut, −0,6, −0,2 and −0,6, and one of fill, +0,6."""


def test_a_site_under_a_given_level(first_variant):
    solved = first_variant(scheme=SQUARES, side="20", design="100")
    v = values_of(solved)
    assert wrong(solved, "а не наоборот") == {key: -value for key, value in v.items() if key.startswith("hw")}
    swapped = dict(zip(("Sfill", "Scut", "Vfill", "Vcut"), part(v, "Scut", "Sfill", "Vcut", "Vfill"), strict=True))
    assert wrong(solved, "перепутаны") == {**swapped, "dV": -v["dV"]}
    # The zero line leaves triangles of 75 m² (fill) and 33,3 m² (cut), and pentagons of the rest.
    fill, cut = 75 * 0.6 + 366.7 * 1.6 / 3, 325 * 1.4 / 3 + 33.3 * 0.2
    expected = {"Vfill": fill, "Vcut": cut, "dV": fill - cut}
    assert wrong(solved, "тоже вершины фигуры") == pytest.approx(expected, abs=0.2)
    fill, cut = 100 * (0.6**2 / 2 + 1.6**2 / 1.8), 100 * (1.4**2 / 2 + 0.2**2 / 1.8)
    assert wrong(solved, "по общей формуле") == pytest.approx({"Vfill": fill, "Vcut": cut, "dV": fill - cut}, abs=0.15)


def test_the_leeways_of_a_site(first_variant):
    """A zero point placed to a decimetre moves a figure by up to 1 m², and a whole m² adds a half, in each square."""
    leeways = {own.key: float(own.tolerance) for own in first_variant(scheme=SQUARES, side="20", design="100").answers}
    fill, cut = ([area * 0.005 + 0.5 for area in areas] for areas in ((75, 366.7), (325, 33.3)))
    expected = [3, 3, sum(fill), sum(cut), sum(fill + cut)]
    assert part(leeways, "Sfill", "Scut", "Vfill", "Vcut", "dV") == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize(("corner", "leeway"), [("99,13", "0.005"), ("99,11", "0.005"), ("99,12", "0.01")])
def test_a_level_may_be_a_centimetre_off_only_where_it_is_rounded_from_a_half(first_variant, corner, leeway):
    """With 99,12 the heights, the middle two taken twice, add up to 799,40, and an eighth of that is 99,925."""
    heights = SQUARES.replace("99,9", "99,88").replace("99,1\n", f"{corner}\n")
    (level,) = (own for own in first_variant(scheme=heights, side="20").answers if own.key == "H0")
    assert level.tolerance == Decimal(leeway)


def test_the_plain_mean_of_a_sites_heights(first_variant):
    assert wrong(first_variant(scheme=SQUARES, side="20"), "простое среднее") == {"H0": round(599.8 / 6, 2)}


def test_a_task_from_a_book_has_the_journals_mistakes_too(first_variant):
    for solved in (first_variant(scheme=RUN, fixed=MARK, side="20"), *fresh_of(road_task(BOOK_ROAD), 1)):
        right, found = values_of(solved), wrong(solved, "по чёрной стороне")
        assert found and all(4.6 < found[key] - right[key] < 4.9 for key in found)


def test_a_tacheometric_book(first_variant):
    solved = first_variant(
        scheme="пикет;D;hz;vertical;l\n1;=100+N-1;10°;3°10′;2,5\n", stations="station;H;i;MO\nI;50;1,5;0°10′\n"
    )

    def answers(degrees, above):
        rise = 50 * math.sin(math.radians(2 * degrees)) + above
        return pytest.approx({"h_1": rise, "H_1": 50 + rise} | ({"nu_1": degrees} if degrees != 3 else {}), abs=0.0051)

    assert wrong(solved, "не учтена разность") == answers(3, 0)
    assert wrong(solved, "с обратными знаками") == answers(3, 1)
    assert wrong(solved, "Место нуля учтено") == answers(3 + 20 / 60, -1)
    assert wrong(solved, "не исправлен") == answers(3 + 10 / 60, -1)


def test_a_traverse_worked_with_the_other_hands_formula():
    (solved,) = fresh_of(task_of("closed"), 1)
    v, found = values_of(solved), wrong(solved, "правые, а формула дирекционного угла взята для левых")
    for key in ("alpha_2_3", "alpha_4_5"):
        assert found[key] == pytest.approx((2 * v["alpha_1"] - v[key]) % 360)


@pytest.mark.parametrize(
    ("mu", "others", "accepted"),
    [("2.84", [], [3]), ("2.45", [], [2, 3]), ("2.35", [], [2]), ("2.55", [], [2, 3]), ("2.65", [], [3]), ("3", [], []),
     ("0.3", [], []), ("2.84", ["2.9"], []), ("2.84", ["3.1"], []), ("2.84", ["2.89", "3.11"], [3])],
)  # fmt: skip
def test_a_whole_mu_is_accepted_unless_a_wrong_divisor_gives_it(mu, others, accepted):
    found = list(coarser_mu("mu", Decimal(mu), Decimal(1), list(map(Decimal, others))))
    assert [own.values["mu"] for own in found] == accepted and all(own.accepted for own in found)


@pytest.mark.parametrize(("unit", "most", "expected"), [("1", "9", "0.35"), ("2", "9", "0.80"), ("2", "0.5", "0.5")])
def test_mu_is_allowed_four_per_cent_and_what_rounded_heights_add(unit, most, expected):
    """4 % of 5 is 0,2, and [p]·unit²/(2rμ) = 3·unit²/20."""
    accuracy = SimpleNamespace(mu=Decimal("5.00"), weights=[Decimal(1), Decimal(2)], redundancy=2)
    assert mu_tolerance(accuracy, Decimal(unit), Decimal(most)) == Decimal(expected)

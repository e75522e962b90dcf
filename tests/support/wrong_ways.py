"""What each typical mistake gives, worked out from the words of its hint and from nothing in the task's `mistakes`.

A rule is a pattern of tasks, words of the hint, a pattern of answers, and a function. That takes the right answer, all
the right answers and data by key (angles in degrees), and the groups of the answer's pattern. A mistake that is told by
solving other data has its rule in `WRONG_DATA`, which says what each datum becomes.
"""

import cmath
import math
from itertools import pairwise
from statistics import fmean

ROOT_2, ROOT_3, RHO = math.sqrt(2), math.sqrt(3), 206265


def times(factor):
    return lambda right, *_: factor * right


def plus(amount):
    return lambda right, *_: right + amount


def as_key(pattern):
    """Another answer in this one's place."""
    return lambda _, v, *groups: v[pattern.format(*groups)]


def series(v, prefix):
    return [value for key, value in v.items() if key.startswith(prefix) and key[len(prefix) :].isdigit()]


def rhumb(alpha):
    return min(alpha % 180, -alpha % 180)


def axis(place, name):
    return place.real if name == "x" else place.imag


def other_axis(pattern):
    return lambda _, v, name, *rest: v[pattern.format("y" if name == "x" else "x", *rest)]


def swapped_increment(right, v, name, line):
    """The sine of the rhumb for its cosine, with the signs of the right quarter."""
    return math.copysign(other_axis("d{}_{}")(right, v, name, line), right)


def bottom_layer(v, share):
    return v["F1"] * (v["H2"] - v["H1"]) / 2 * share


def grid_point(turn, scale):
    """The building grid carried with γ times `turn`, and with its scale factor to the power `scale`."""

    def wrong(_, v, name, point):
        origin, gamma = complex(v["x_1"], v["y_1"]), math.radians(v["gamma"])
        arm = (complex(v[f"x_{point}"], v[f"y_{point}"]) - origin) / cmath.rect(v["mu"], gamma)
        return axis(origin + arm * cmath.rect(v["mu"] ** scale, turn * gamma), name)

    return wrong


def journal_height(corrections):
    """With the misclosure spread `corrections` times over, a station at a time."""

    def wrong(_, v, number):
        rises, n = series(v, "h"), int(number)
        return v["H_A"] + (sum(rises[:n]) - corrections * v["f_h"] * n / len(rises)) / 1000

    return wrong


def side_reading(v, picket):
    """The reading on the plus point after a picket, and its station's number."""
    sides = [(value, key.removeprefix("side_black")) for key, value in v.items() if key.startswith("side_black")]
    pickets = sorted(key[4] for key in v if key.startswith("H_PK") and key.endswith("_plus"))
    return sides[pickets.index(picket)]


def red_zero(v, staff, i):
    return v[f"{staff}_red{i}"] - v[f"{staff}_black{i}"]


def round_direction(corrections):
    """Target k of three takes k thirds of the horizon's misclosure."""
    return lambda right, v, i, name: right + (1 - corrections) * v[f"delta{i}"] * "ABC".index(name) / 3 / 3600


def line_height(rise, size):
    def wrong(_, v, number):
        rises, sizes = ([own(v, i) for i in range(1, len(series(v, "L")) + 1)] for own in (rise, size))
        n, misclosure = int(number), sum(rises) - (v["H_B"] - v["H_A"])
        return v["H_A"] + sum(rises[:n]) - misclosure * sum(sizes[:n]) / sum(sizes)

    return wrong


def mean_of_runs(power):
    """Of the node's direction; a run's weight is its own to this power."""

    def wrong(_, v, line):
        weights = [own**power for own in series(v, "p_alpha")]
        return sum(p * alpha for p, alpha in zip(weights, series(v, f"alpha_{line}"), strict=True)) / sum(weights)

    return wrong


def gauss_over(prefix, shift):
    """A root mean square whose divisor should be n + shift[0], and is n + shift[1]."""
    return lambda right, v: right * math.sqrt((len(series(v, prefix)) + shift[0]) / (len(series(v, prefix)) + shift[1]))


def route_height(corrections):
    """A picket's height; the run starts at a benchmark one station before ПК0."""
    return lambda right, v, n: journal_height(corrections)(right, v, int(n) + 1)


def mirrored_run(_, v, line, i):
    """Left angles for right ones turn the starting direction the other way."""
    start = v["alpha_" + {"UQ": ("AB", "CK", "EF"), "45": ("AB", "CD", "EF")}[line][int(i) - 1]]
    return 2 * start - v[f"alpha_{line}{i}"]


def vertices(v, *names):
    return [complex(v[f"x_{name}"], v[f"y_{name}"]) for name in names]


SINGLE = (1001, *range(1, 8), 1002)


def hanging_error(v):
    """Of the single traverse's end, in mm, with its angles left uncorrected."""
    points = vertices(v, *SINGLE)
    arms = sum(abs(point - points[-1]) ** 2 for point in points)
    return math.sqrt(8 * v["m_s"] ** 2 + arms * (1000 * v["m_beta"] / RHO) ** 2)


def straight_error(v, sides, metres, factor):
    return math.sqrt(sides * v["m_s"] ** 2 + factor * (1000 * metres * v["m_beta"] / RHO) ** 2)


def mean_side_for_shortest(right, v, prefix):
    names = {"": "A123456789B", "t1_": "A123456789B", "t2_": ("C", *range(21, 30), "D")}[prefix]
    points = vertices(v, *(name for name in names if f"x_{name}" in v))
    sides = [abs(b - a) for a, b in pairwise(points)]
    return right * fmean(sides) / min(sides)


def other_quarter(_, v, name, line):
    """Quarters II and IV change places."""
    return v[f"d{name}_{line}"] * math.copysign(1, v[f"dx_{line}"] * v[f"dy_{line}"])


def weighted_otherwise(power):
    """Problem 19 weighs by the number of rounds, and 20 and 21 by the inverse of a length or of stations."""

    def wrong(_, v, n):
        weights = [size ** (power if n == "19" else -power) for size in series(v, f"p{n}_n")]
        return fmean(series(v, f"p{n}_l"), weights)

    return wrong


def line_share(factor, *, equally=False):
    def wrong(_, v, run, line):
        lengths = [1 if equally else own for own in series(v, f"L{run}_")]
        return factor * v[f"v{run}"] * lengths[int(line) - 1] / sum(lengths)

    return wrong


def as_decimal(angle, *_):
    minutes, seconds = divmod(round(angle % 1 * 3600), 60)
    return angle // 1 + minutes / 100 + seconds / 10000


def lens_from_the_mean(_, v):
    shifts = [a - b for a, b in zip(series(v, "central"), series(v, "refocused"), strict=True)]
    return max(abs(own - fmean(shifts)) for own in shifts)


JOURNALS, NODES, FIXES = "notes-.*-journal", "vgtu-2|spbgasu-node", "spbgasu-(intersection.*|resection)"
SETTING_OUT, DESIGNS = "irgau-[36]", "spbgasu-(design|project)"
RULES = [
    ("irgau-1", "полной высоты", "V1", lambda right, v: right + bottom_layer(v, 1 / 2)),
    ("irgau-1", "Пропущен придонный", "V([12])", lambda right, v, i: right - bottom_layer(v, 1 / (int(i) + 1))),
    ("irgau-1", "переставлены", "V([12])", lambda _, v, i: v[f"V{3 - int(i)}"]),
    ("irgau-2", "Знак редукции", "r[xy]_.*", times(-1)),
    ("irgau-2", "Оси перепутаны", "r([xy])_(.*)", other_axis("r{}_{}")),
    ("irgau-2", "неуравненным", "y_А2", as_key("d1")),
    (SETTING_OUT, "в другую сторону", "beta_.*", times(-1)),
    (SETTING_OUT, "взят румб", "alpha_.*", lambda right, _: rhumb(right)),
    (SETTING_OUT, "обратное направление", "beta_.*", plus(180)),
    ("irgau-4", "знаки при синусах|обратным знаком", "([xy])_(.*)", grid_point(-1, 1)),
    ("irgau-4", "Не учтён масштабный", "([xy])_(.*)", grid_point(1, 0)),
    ("irgau-4", "перевёрнут", "([xy])_(.*)", grid_point(1, -1)),
    ("irgau-5|spbgasu-area", "удвоенная площадь", "P|P_ha", times(2)),
    ("irgau-5", "со знаком невязки", r"S_(\d+)", lambda right, v, i: 2 * v[f"S{i}"] - right),
    ("irgau-5", "поровну", r"S_(\d+)", lambda _, v, i: v[f"S{i}"] - v["f_S"] / len(series(v, "S"))),
    ("irgau-5", "Знак невязки", "f_S", times(-1)),
    ("notes-error-budget", "по двум сторонам", "m_st|m_km", times(ROOT_2)),
    (
        "notes-error-budget",
        "два плеча",
        "m_km",
        lambda _, v: [v["m_st"] * math.sqrt(1000 // v["S"] + up) for up in (0, 1)],
    ),
    ("notes-error-budget", "число приёмов", "m_measuring", lambda right, v: right * math.sqrt(v["rounds"])),
    ("notes-error-budget", "смещения случайно", "m_reduction|m_centring", times(ROOT_2)),
    ("notes-error-budget", "делят квадрат", "m_share", lambda right, v: right**2 / v["m_required"]),
    ("notes-instrument-checks", "высоты прибора|Знак 2C|Рен —", ".*", times(-1)),
    ("notes-instrument-checks", "полусуммы|дважды|d/2", ".*", times(2)),
    ("notes-instrument-checks", "Это C", "two_C", times(0.5)),
    ("notes-level-study", "его середины", "tau_trier", times(0.5)),
    ("notes-level-study", "в одних единицах", "K", times(0.001)),
    (
        JOURNALS,
        "разность пяток",
        r"h(\d+)",
        lambda _, v, i: sum(v[f"back_{s}{i}"] - v[f"fore_{s}{i}"] for s in ("black", "red")) / 2,
    ),
    ("notes-levelling-journal", "не распределена", r"H_(\d+)", journal_height(0)),
    ("notes-levelling-journal", "со знаком невязки", r"H_(\d+)", journal_height(-1)),
    (
        "notes-route-journal",
        "вычитают из горизонта",
        r"H_PK(\d)_plus",
        lambda right, v, n: right + 2 * side_reading(v, n)[0] / 1000,
    ),
    ("notes-route-journal", "по чёрной стороне", r"H_PK\d_plus", lambda right, v: (right + 4.687, right + 4.787)),
    (
        "notes-route-journal",
        "к одной точке",
        r"H_PK\d_plus",
        lambda right, v: tuple(right - h / 1000 for h in series(v, "h")),
    ),
    (
        "notes-levelling-line",
        "Длины секций",
        r"H_(\d)",
        line_height(lambda v, i: (v[f"h_forth{i}"] - v[f"h_back{i}"]) / 2, lambda v, i: 1),
    ),
    (
        "notes-levelling-line",
        "только прямой",
        r"H_(\d)",
        line_height(lambda v, i: v[f"h_forth{i}"], lambda v, i: v[f"L{i}"]),
    ),
    ("notes-levelling-line", "множитель 1/2|висячего", ".*", times(2)),
    ("notes-levelling-line", "в одном направлении", "m_km", times(ROOT_2)),
    ("notes-levelling-line", "обратный знак", "f_h", times(-1)),
    ("notes-misclosure-limits", "равна СКП взгляда", "by_stations.", times(ROOT_2)),
    (
        "notes-misclosure-limits",
        "нужна предельная",
        "by_stations.",
        lambda right, _: (right / 2, right / 2.5, right / 3),
    ),
    ("notes-misclosure-limits", "не допуск", "limit(.)", as_key("by_stations{}")),
    (
        "notes-misclosure-limits",
        "на один больше",
        "limit_beta",
        lambda right, v: right * math.sqrt(v["sides"] / (v["sides"] + 1)),
    ),
    ("notes-no-angle-tie", "Угол поворота", "alpha_1", times(-1)),
    (
        "notes-no-angle-tie",
        "Перепутаны формулы",
        "(M_[a-z]+)(_raw|)",
        lambda _, v, key, raw: v[key + "_raw" * (not raw)],
    ),
    ("notes-node-weights", "длиной c км", "m_km", as_key("mu")),
    ("notes-rounds", "не распределено", r"N(\d)_(.)", round_direction(0)),
    ("notes-rounds", "с его знаком", r"N(\d)_(.)", round_direction(-1)),
    ("notes-rounds", "конечный отсчёт", "delta.", times(-1)),
    ("notes-rounds", "разность двух направлений", "m_beta", times(1 / ROOT_2)),
    ("notes-staffs", "отсчётов рейки 1", "zero_.*", times(-1)),
    ("notes-staffs", "поправки за метр", "v_metre", times(-1)),
    ("notes-staffs", "поправки за метр", "h_corrected", lambda right, v: right - 2 * v["v_metre"] / 1000),
    ("notes-target-phase", "радиус цилиндра", "Delta.|epsilon.|v_beta", times(2)),
    ("notes-target-phase", "её вычитают", "v_beta", times(-1)),
    ("notes-target-phase", "её вычитают", "beta", lambda right, v: right - 2 * v["v_beta"] / 3600),
    ("notes-target-phase", "левее цели", "epsilon.", lambda right, _: abs(right)),
    ("notes-theodolite-study", "всё поле|входит дважды", ".*", times(2)),
    ("notes-theodolite-study", "половину числа", ".*", times(0.5)),
    ("notes-theodolite-study", "Четверть угла", "P", lambda right, _: (right + 180) % 360),
    ("notes-theodolite-study", "Четверть угла|потерян минус", "correction|B", times(-1)),
    ("notes-theodolite-study", "потерян минус", "P", lambda right, _: 360 - right),
    ("polygonometry-.*", "вдвое больше", "T.?", times(2)),
    ("polygonometry-network", "первое приближение", "(M_I+)", as_key("{}_first")),
    ("polygonometry-network", "не учтены погрешности узловых", "M_z(.)", as_key("M{}")),
    ("spbgasu-area", "по модулю", "P", times(-1)),
    ("spbgasu-area", "В гектаре", "P_ha", lambda right, _: (right * 10, right * 100)),
    ("spbgasu-area", "положения вершины", "m_P", times(ROOT_2)),
    ("spbgasu-central", "число условий", "m_beta", times(math.sqrt(6 / 12))),
    (
        "spbgasu-central",
        "по невязкам треугольников",
        "m_beta",
        lambda _, v: math.hypot(*series(v, "w")) / math.sqrt(12),
    ),
    ("spbgasu-central", "для обратного", "([xy])_[OCDA]", lambda right, v, name: 2 * v[f"{name}_B"] - right),
    ("spbgasu-conditions", "натуральные логарифмы", ".*_gamma.*", times(math.log(10))),
    ("spbgasu-conditions", "в другую сторону", ".*", times(-1)),
    ("spbgasu-conditions", "со знаком минус", "traverse_w_x_beta.", times(-1)),
    ("spbgasu-conditions", "узловых точек", "level_r", plus(-1)),
    (DESIGNS, "вся предельная невязка", ".*(?:M_limit|m_weak|m_side)", times(2)),
    (DESIGNS, "вдвое меньше", ".*dH_limit", times(2)),
    ("spbgasu-project", "округляют вверх", "N_.*", lambda right, _: (right - 1, right)),
    ("spbgasu-direct-inverse", "Потеряны знаки", "d[xy]_A[B-E]", lambda right, _: abs(right)),
    ("spbgasu-direct-inverse", "Перепутаны оси", "d([xy])_(A[B-E])", swapped_increment),
    ("spbgasu-direct-inverse", "обратное направление", "d[xy]_.*", times(-1)),
    ("spbgasu-direct-inverse", "обратное направление", "alpha_.*", plus(180)),
    ("spbgasu-errors", "формула Гаусса", "p1_m", gauss_over("p1_l", (0, -1))),
    ("spbgasu-errors", "формуле Бесселя", "p8_m", gauss_over("p8_l", (-1, 0))),
    ("spbgasu-errors", "два отсчёта", ".*", times(1 / ROOT_2)),
    ("spbgasu-errors", "Это СКП разности", "p12_m", times(ROOT_2)),
    ("spbgasu-errors", "среднего из пары", "p12_m", times(1 / ROOT_2)),
    ("spbgasu-errors", "Это обратный вес", ".*_weight", lambda right, _: 1 / right),
    ("spbgasu-errors", "суммы трёх углов", ".*", times(ROOT_3)),
    (FIXES, "Перепутаны оси", "([xy])_P", other_axis("{}_P")),
    (FIXES, "только первое", "([xy])_P", as_key("{}_P_1")),
    ("spbgasu-intersection-angles", "обратное исходное", "alpha_.P", plus(180)),
    ("spbgasu-resection", "Найдены приращения", "([xy])_P.*", lambda right, v, name: right - v[f"{name}_A"]),
    ("spbgasu-wall-marks", "с точки 2", "alpha_12", plus(180)),
    ("spbgasu-wall-marks", "минус вычисленное", "W", times(-1)),
    (NODES, "обратное узловой", r"alpha_(?:UQ|45)\d", plus(180)),
    (NODES, "приняты равными", "alpha_(UQ|45)", mean_of_runs(0)),
    (NODES, "прямо пропорционально", "alpha_(UQ|45)", mean_of_runs(-1)),
    (NODES, "число ходов минус один", "m_beta", times(math.sqrt(2 / 3))),
    (NODES, "Углы не исправлены", "v_beta.", times(0)),
    (NODES, "формула взята для|перепутаны левые", r"alpha_(UQ|45)(\d)", mirrored_run),
    ("notes-error-budget", "Не учтена рефракция", "f_curvature", lambda _, v: v["S"] ** 2 / 2 / 6371),
    ("notes-level-study", "от прямой", "lens", lens_from_the_mean),
    ("notes-misclosure-limits", "при плече 75", "density", lambda _, v: (10 / (3 * v["m_look"])) ** 2),
    ("notes-no-angle-tie", "отразился", "L_trial|L|f_s", times(1)),
    ("notes-route-journal", "не распределена", r"H_PK(\d)", route_height(0)),
    ("notes-route-journal", "со знаком невязки", r"H_PK(\d)", route_height(-1)),
    (
        "notes-node-weights",
        "сумме весов его ходов",
        "P_(?:kozlov_|)I",
        lambda _, v: sum(v["c"] / v[f"L{i}"] for i in "123"),
    ),
    ("notes-node-weights|vgtu-[13]|vgtu-lines", "как 10/L", "mu", times(math.sqrt(10))),
    ("vgtu-(4|5|free)", "как 1/[nL]", "mu", times(1 / math.sqrt(10))),
    (
        "vgtu-.*|notes-node-weights|spbgasu-node",
        "округлена грубо",
        "mu",
        lambda right, _: (round(right - 0.1), round(right + 0.1)),
    ),
    (
        "polygonometry-network",
        "как висячий",
        r"M(\d)",
        lambda _, v, i: straight_error(v, v[f"n{i}"], 1000 * v[f"S{i}"], (v[f"n{i}"] + 1.5) / 3),
    ),
    ("polygonometry-single", "от конечной точки", "M", lambda _, v: hanging_error(v)),
    ("polygonometry-single", "от конечной точки", "M_weak", lambda _, v: hanging_error(v) / 2),
    ("polygonometry-single", "а не замыкающая", "M_straight", lambda _, v: straight_error(v, 8, v["S"], 11 / 12)),
    ("polygonometry-single", "в висячем ходе", "m_alpha.*", lambda _, v: [v["m_beta"] * math.sqrt(k) for k in (4, 5)]),
    ("polygonometry-single", "только уравнивание углов", "m_alpha", as_key("m_alpha_angles")),
    (
        "polygonometry-single",
        "только ориентируют",
        "([xy])_0",
        lambda _, v, name: axis(sum(vertices(v, *SINGLE, 2002, 2003)), name) / 11,
    ),
    (
        "spbgasu-central",
        "исправленным за условия фигур",
        "w_horizon",
        lambda right, v: right + sum(series(v, "w")) / 3,
    ),
    ("spbgasu-conditions", "только условия фигур", "(.*)_r", lambda _, v, name: len(series(v, f"{name}_w"))),
    (
        "spbgasu-conditions",
        "угол 5 лежит справа",
        "chain_w_alpha",
        lambda right, v: [right + 3600 * (2 * v["chain_gamma5"] + k) for k in (-360, 0, 360)],
    ),
    (
        "spbgasu-conditions",
        "поперёк плеча",
        "traverse_w_([xy])_(beta.)",
        lambda *own: -other_axis("traverse_w_{}_{}")(*own),
    ),
    ("spbgasu-conditions", "против обхода", "level_w1", lambda right, v: right + 2000 * v["level_h2"]),
    (DESIGNS, "не по средней", "(t._|)e_.*", mean_side_for_shortest),
    (DESIGNS, "Одному источнику", ".*e_(?:centring|reduction)", times(math.sqrt(6))),
    ("spbgasu-project", "нечётких контурах", "d_vague", as_key("d_contours")),
    ("spbgasu-direct-inverse", "против хода часовой", "d([xy])_(A.)", other_quarter),
    (
        "spbgasu-errors",
        "переставлены",
        "p5_m_area",
        lambda _, v: math.hypot(v["p5_b"] * v["p5_m_b"], v["p5_h"] * v["p5_m_h"]) / 2,
    ),
    ("spbgasu-errors", "Один приём грубее", "p6_m", lambda right, v: right / v["p6_n"]),
    ("spbgasu-errors", "знак угла наклона", "p7_h", lambda right, v: 2 * (v["p7_j"] - v["p7_v"]) - right),
    ("spbgasu-errors", "СКП единицы веса", "(p8|p9|p10)_m_mean", as_key("{}_m")),
    ("spbgasu-errors", "нужна СКП суммы", "p11_m_sum", times(1 / ROOT_3)),
    ("spbgasu-errors", "на √p нужно делить", r"p13_m(\d)", lambda right, v, i: right * v[f"p13_p{i}"]),
    (
        "spbgasu-errors",
        "не к тем сторонам",
        "p14_weight",
        lambda _, v: 1 / (v["p14_b"] ** 2 / v["p14_p_b"] + v["p14_a"] ** 2 / v["p14_p_a"]),
    ),
    ("spbgasu-errors", "Четыре координаты", "p15_weight", times(0.5)),
    ("spbgasu-errors", "вес суммы", "p17_weight", lambda right, _: 1 / right),
    ("spbgasu-errors", "а не простое", r"p(\d+)_mean", weighted_otherwise(0)),
    ("spbgasu-errors", "Веса обращены", r"p(\d+)_mean", weighted_otherwise(-1)),
    (
        "spbgasu-errors",
        "Невязки неравноточны",
        r"(.*)_mu",
        lambda _, v, n: math.sqrt(fmean(f * f for f in series(v, f"{n}_f"))),
    ),
    (
        "spbgasu-errors",
        "контрольной формуле",
        r"(.*)_mu",
        lambda _, v, n: math.hypot(*series(v, f"{n}_f")) / math.sqrt(sum(series(v, f"{n}_n"))),
    ),
    (
        "spbgasu-intersection-angles",
        "его прибавляют",
        "alpha_(.)P",
        lambda right, v, name: right - 2 * v[f"beta_{name}"],
    ),
    ("spbgasu-resection", "Переставлены коэффициенты", r"k(\d)", lambda _, v, i: v["k" + "2143"[int(i) - 1]]),
    ("vgtu-5", "по обходу полигона", "v_.*", times(-1)),
    ("vgtu-lines", "между линиями поровну", r"v(\d)_(\d)", line_share(1, equally=True)),
    ("vgtu-lines", "Поправки линий взяты", r"v(\d)_(\d)", line_share(-1)),
    ("vgtu-lines", "по неисправленным", r"v(\d)_(\d)", line_share(0)),
]
WRONG_DATA = [
    ("notes-level-study", "на число делений", r"shift\d", lambda *_: 1),
    ("notes-staffs", "тепловое расширение", "t", as_key("t0")),
    ("notes-staffs", "Не введена поправка", "t|excess", lambda right, v: v["t0"] if right == v["t"] else 0),
    (
        "notes-staffs",
        "Поправка линейки взята",
        "excess|t|t0",
        lambda right, v: -right if right == v["excess"] else v["t"] + v["t0"] - right,
    ),
    ("notes-staffs", "нечётном числе", "n", plus(1)),
    ("notes-target-phase", "откуда идёт свет", "N_sun", lambda right, _: (right + 180) % 360),
    ("spbgasu-intersection", "десятичные доли", "alpha_.P", as_decimal),
    ("spbgasu-map-sheets", "от меридиана 180°", "L", lambda right, _: math.remainder(right + 180, 360)),
    ("spbgasu-map-sheets", "полных поясов", "B", plus(-4)),
    ("spbgasu-wall-marks", "Перепутаны знаки", "([xy])_P([12])", lambda _, v, name, i: v[f"{name}_P{3 - int(i)}"]),
    ("spbgasu-wall-marks", "Перепутаны расстояния", "S([12])", lambda _, v, i: v[f"S{3 - int(i)}"]),
]

from generator.figures.svg import draw
from solver.angles import Angle
from tests.support.pages import shipped, variant


def test_a_variant_replaces_two_sides_and_two_angles_of_the_base():
    first, second = (variant("spbgasu-node", name).variant.values for name in "12")
    changed = {name for name in first if first[name] != second[name]}
    assert changed == {"d_B1", "d_D7", "beta_B", "beta_D", "d_12", "d_76", "beta_1", "beta_7"}  # Приложение 1
    assert first["beta_B"] == Angle.dm(168, "33.5")


def test_just_the_variants_with_the_doubtful_side_are_out_of_tolerance():
    variants = [solved for solved in shipped("spbgasu-node") if not solved.variant.is_example]
    doubtful = [solved for solved in variants if str(solved.variant.values["d_85"]) == "232.92"]
    assert len(variants) == 50
    assert [solved for solved in variants if not solved.ok] == doubtful
    assert {solved.suspect for solved in doubtful} == {"ход 3 (стороны или координаты)"}


def test_the_hand_outs_scheme_has_no_direction_that_the_student_must_compute():
    solved = variant("spbgasu-node", "1")
    scheme = solved.task.figures(solved.solution)["scheme"]
    assert "α =" in draw(scheme).svg
    assert "α =" not in draw(scheme.blank()).svg

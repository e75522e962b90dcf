from solver.rounding import CENTIMETRE, rounded
from tests.support.pages import shipped, variant


def test_the_polygon_of_table_2_6():
    assert variant("spbgasu-area", "example").value("P") == 131798


def test_the_vertices_are_the_adjusted_points_of_the_same_variant_of_the_central_system():
    for parcel, central in zip(shipped("spbgasu-area")[:-1], shipped("spbgasu-central")[:-1], strict=True):
        assert parcel.variant.name == central.variant.name
        for vertex in parcel.solution.polygon.points:
            point = central.solution.located.points[vertex.name]
            assert (vertex.x, vertex.y) == (rounded(point.x, CENTIMETRE), rounded(point.y, CENTIMETRE)), (
                "the page says that these are the central system's points: copy its new coordinates to spbgasu-area.csv"
            )


def test_two_swapped_vertices_are_refused_with_the_sides_that_cross(run, tmp_path):
    table = tmp_path / "parcel.csv"
    table.write_text("variant,x_B,y_B,x_C,y_C,x_D,y_D,x_A,y_A,m_t\n1,0,0,90,90,90,0,0,90,0.05\n", encoding="utf-8")
    status, _, messages = run("solve", "spbgasu-area", table)
    assert status == 2
    assert "B–C, D–A" in messages

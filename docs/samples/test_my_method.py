from my_method import step

from enestrom_phragmen.contracts import assert_step


def test_my_step_obeys_the_laws() -> None:
    assert_step(step)

"""An election file's named lists, from Python."""

import pickle

import pytest

from enestrom_phragmen import InputError, count, read, record, substitute, verify


@pytest.fixture
def path(tmp_path):
    """The quota is 3. A takes both seats, with 7 votes and then 4, against the 2 of B."""
    (tmp_path / "b.txt").write_text("7: A\n2: B\n")
    (tmp_path / "e.toml").write_text(
        'format_version = 1\nseats = 2\nballots = ["b.txt"]\n'
        '[lists]\nA = ["Ana", "Al", "Amy"]\nB = ["Bo"]\n'
    )
    return tmp_path / "e.toml"


def people(result):
    return [holder["member"] for holder in record(result)["holders"]]


def test_the_members_stay_with_a_count_and_its_vacancies(path):
    result = pickle.loads(pickle.dumps(count(path)))
    assert people(result) == people(count(read(path))) == ["Ana", "Al"]
    later = substitute(substitute(result, "Ana"), "Al")
    assert people(later) == people(substitute(path, ["Ana", "Al"])) == ["Amy", "Bo"]
    assert "holders" in verify(record(later), path).details["checked"]


def test_a_list_has_no_more_seats_than_members(path):
    with pytest.raises(InputError, match="has 3 members"):
        count(read(path), parties=True)

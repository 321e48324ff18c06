import re

from berm_gui.files.project import parse_project
from docs.key_tables import PAGE, current_page


def test_the_key_tables_are_current():
    assert PAGE.read_text(encoding="utf-8") == current_page(), "run: python -m docs.key_tables"


def test_the_example_on_the_page_is_a_valid_project():
    example = re.search(r"```toml\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)[1]
    assert parse_project(example).wall.toe_depth == 12

"""The wedge table as a CSV file."""

from berm_gui.files.csv_results import wedges_with_cases
from berm_gui.files.csv_table import table_csv
from solvers.model.section import Section
from solvers.results import CheckResult


def csv_bytes(section: Section, result: CheckResult) -> bytes:
    """One row a wedge, for every stage and combination."""
    return table_csv(wedges_with_cases(section, result))

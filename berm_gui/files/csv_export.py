"""The wedge table as a CSV file."""

from berm_gui.files.csv_results import wedge_table
from berm_gui.files.csv_table import table_csv
from solvers.model.section import Section
from solvers.results import CheckResult


def csv_bytes(section: Section, result: CheckResult) -> bytes:
    """One row a wedge, for every stage and combination."""
    return table_csv(wedge_table(section, result))

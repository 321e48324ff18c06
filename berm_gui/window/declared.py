"""Finding a declaration under any root model."""

from solvers.model.fields import Declared, Table, declarations
from solvers.model.parsing import inner_table
from solvers.model.problems import FieldPath
from solvers.model.section import Section


def table_at(path: FieldPath, root: type[Table]) -> type[Table]:
    for key in (part for part in path if isinstance(part, str)):
        root = inner_table(root, key) or root
    return root


def declaration_at(path: FieldPath, root: type[Table] = Section) -> Declared:
    last = max(index for index, part in enumerate(path) if isinstance(part, str))
    return declarations(table_at(path[:last], root))[str(path[last])]

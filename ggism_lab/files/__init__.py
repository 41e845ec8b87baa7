"""Markets to and from files. A file goes through five steps, and `reading` takes it through them in order:

1. `rows` turns its bytes into rows. `documents`, `typed` and `numbered` parse the files that are no tables.
2. `guessing` makes a `plan` for each table, from its cells, its `words` and the parts that the user set.
3. `following` reads each table by its plan, into `answers`.
4. `checks` matches the names, and turns the answers into lists.
5. `sides` gives out the places, and makes the market.
"""

from ..moved import keep_old_paths
from .exporting import export, solution_csv
from .reading import Reading, example, load, read
from .report import FileError
from .writing import market_json, save

__all__ = ["FileError", "Reading", "example", "export", "load", "market_json", "read", "save", "solution_csv"]

keep_old_paths(__name__)

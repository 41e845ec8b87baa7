"""Markets to and from files. A file goes through five steps, and `reading` takes it through them in order:

1. `opening` finds its format, and a module of `formats` turns its bytes into rows, or straight into answers.
2. `guess` makes a `plan` for each `table`, from its cells, its `words` and the parts that the user set.
3. `read_by_plan` reads each table as its plan says, into `answers`.
4. `checks` compares the sides with what was ignored, matches the names, and turns the answers into lists.
5. `sides` gives out the places, and makes the market.

Last, `advice` tries each option that a problem or a warning would suggest.
"""

from ..moved import keep_old_paths
from .exporting import export, solution_csv
from .reading import Reading, example, load, read
from .report import FileError
from .writing import market_json, save

__all__ = ["FileError", "Reading", "example", "export", "load", "market_json", "read", "save", "solution_csv"]

keep_old_paths(__name__)

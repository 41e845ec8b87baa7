"""Markets to and from files.

Reading goes one way: `rows` turns bytes into text and rows, a `*_layout` module turns those into answers,
and `checks` turns the answers into lists. `reading` joins the steps.
"""

from .exporting import export, solution_csv
from .json_layout import market_json
from .reading import Reading, example, load, read
from .report import FileError
from .writing import save

__all__ = ["FileError", "Reading", "example", "export", "load", "market_json", "read", "save", "solution_csv"]

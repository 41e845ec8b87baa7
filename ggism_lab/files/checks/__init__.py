"""What is checked before a market is returned: its cells, what was ignored, its lists, and how it looks."""

from .lists import Options, check_lists

__all__ = ["Options", "check_lists"]

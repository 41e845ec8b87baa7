"""What is checked before a market is returned: its lists, what was ignored, and whether it looks right."""

from .lists import Options, check_lists

__all__ = ["Options", "check_lists"]

"""Markets with ties: the first side are students here, and the second side are hosts."""

from ...moved import keep_old_paths

keep_old_paths(__name__)

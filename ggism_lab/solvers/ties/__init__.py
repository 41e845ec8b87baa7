"""Markets with ties: the first side are students here, and the second side are hosts."""

"""What runs a method: exact scores, the record of a search, the clock, and HiGHS."""

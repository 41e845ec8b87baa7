"""Rows to a plan, a module a question. `plans` asks them in order."""

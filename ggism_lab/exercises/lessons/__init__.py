"""The checks of each lesson, in a module named for its topic. Each has a dict `CHECKS`."""

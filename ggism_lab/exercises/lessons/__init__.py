"""The checks of each lesson, in a module named for its topic.

Each has a dict `CHECKS`, and a dict `UNSEEN` of further inputs that only the marking of homework tries.
"""

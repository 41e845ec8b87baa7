"""The pictures that one lesson uses, in a module named for its topic."""

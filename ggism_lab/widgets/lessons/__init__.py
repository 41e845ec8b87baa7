"""The widgets that one lesson uses, in a module or a folder named for its topic."""

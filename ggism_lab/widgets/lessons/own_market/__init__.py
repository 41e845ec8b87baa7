"""The widget of lesson 09, which takes a market from the reader's own files."""

"""The book's own Python, with which a page checks an answer: what goes into it, and what it runs."""

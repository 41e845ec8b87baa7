"""The sandbox of lessons 02 and 04: a small market whose lists the reader reorders."""

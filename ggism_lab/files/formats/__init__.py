"""Bytes to rows or to a document, a module a format."""

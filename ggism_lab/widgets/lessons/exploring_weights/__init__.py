"""The widgets of lesson 04, on which weights choose which matching."""

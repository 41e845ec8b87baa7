"""The widgets of lesson 06, on the relaxation and its rounding."""

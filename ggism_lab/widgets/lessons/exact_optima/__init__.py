"""The widgets of lesson 08, on the integer program and the fairest lottery."""

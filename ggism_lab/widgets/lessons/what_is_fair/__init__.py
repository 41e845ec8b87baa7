"""The widgets of lesson 03, on criteria of fairness and the minimum cut."""

"""The widgets of lesson 05, on the reduction from Min 2-SAT."""

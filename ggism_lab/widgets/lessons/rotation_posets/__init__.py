"""The widgets of lesson 02, on rotations and their poset."""

"""Many weights at once: a pool of matchings, how it is chosen, and the questions that it answers."""

"""The sections of the benchmark: each module with a `run(options)` is one. `measuring` has their tools."""

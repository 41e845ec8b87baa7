"""The tests, in folders that mirror the package. `helpers` has what they share."""

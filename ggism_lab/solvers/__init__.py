"""The methods that choose among stable matchings."""

from ..moved import keep_old_paths

keep_old_paths(__name__)

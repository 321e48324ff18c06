"""Everything in bermwall that faces a person. Only `load` is public."""

from berm_gui.files.loading import load

__all__ = ["load"]

"""Many checks of one section: the least dimension that passes, and sweeps."""

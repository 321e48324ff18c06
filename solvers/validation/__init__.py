"""Model problems with known answers."""

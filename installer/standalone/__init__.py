"""Building the standalone app, which needs no Python on the machine that runs it."""

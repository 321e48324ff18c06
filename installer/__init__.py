"""Setting bermwall up from a checkout, with the standard library alone."""

"""The check of a whole section: every method in every case, its warnings, and one verdict."""

"""Reading and writing users' files, without Qt."""

"""Earth pressure theories compared, in words and charts."""

"""Each study as words, tables, charts and a part of the calc sheet, for the window and the command line alike."""

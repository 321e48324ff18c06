"""An abutment's results as words, tables, figures, a calc sheet and a workbook. Nothing here loads Qt."""

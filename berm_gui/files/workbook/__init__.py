"""Excel workbooks. The libraries that read and write them are loaded only when one is used."""

"""What the window shows of a result. Views hold no document: setters in, signals out."""

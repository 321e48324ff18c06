"""Problems with known answers: one file a source, and one list of them all in `catalogue`."""

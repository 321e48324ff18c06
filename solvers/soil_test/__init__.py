"""Laboratory tests on one point of soil, and the fit of a soil to real ones."""

"""Earth pressure coefficients, one theory a file."""

"""Ways to find the pressure that a berm can give, one method a file."""

"""The inputs, and the ground, water and strength that they imply."""

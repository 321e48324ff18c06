"""Triangle meshes, for limit analysis and finite elements."""

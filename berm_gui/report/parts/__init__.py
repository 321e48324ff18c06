"""The parts of a calc sheet. Each is a function from the inputs and their result to blocks."""

"""The desktop window. This file stays free of Qt, since the worker process imports it."""

import os

# Tests need no screen, and must not throw windows on to one.
os.environ["QT_QPA_PLATFORM"] = "offscreen"
# Each core already has its own process.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

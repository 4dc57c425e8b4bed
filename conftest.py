import matplotlib

matplotlib.use("agg")  # no windows, in tests or in doctests

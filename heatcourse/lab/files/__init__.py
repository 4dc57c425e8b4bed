"""What `read_log` stands on. A file goes through these in turn.

rows      bytes to rows of cells, by way of `spaced`, `monitor` or heatcourse/delimited.py
tables    rows to columns, with their names from `titles`
columns   which is a clock and which a sensor, with the names' meanings from `headers`
timing    the time of each row, from `clocks` and `dates`
sensors   the readings, as numbers from `cells`
groups    those put in order and in °C, and joined with other runs and files
"""

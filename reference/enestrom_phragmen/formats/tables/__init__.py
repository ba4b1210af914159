"""Ballots in a table: file, `Grid`, `Reading`, ballots.

`inference` makes the `Reading` from the options and the shape of the data, and lists its doubts.
`applying` follows a `Reading`, and infers nothing.
"""

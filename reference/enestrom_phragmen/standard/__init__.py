"""Holding records and other programs to the standard: `verify` and `conform`."""

"""What the vectors let through, by mutating the derivation: `python -m spec.mutation`."""

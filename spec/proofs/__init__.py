"""The formal checks: `python -m spec.proofs`."""

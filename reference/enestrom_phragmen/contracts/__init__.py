"""What CrossHair needs in order to prove the predicates of `invariants` about running code.

`python -m enestrom_phragmen.contracts MODULE:FUNCTION` points them at another project's step.
"""

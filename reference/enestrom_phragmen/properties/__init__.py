"""§2 and §3 as checkers. Each takes any election and any outcome, and returns a witness or not."""

"""§1.4, §2 and §3 as checkers. Each takes any election and any outcome."""

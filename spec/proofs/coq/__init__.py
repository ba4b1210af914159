"""Running Coq on `spec/coq`, and on the package as the translator renders it."""

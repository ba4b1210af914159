"""What runs in the visitor's browser, between the counting page and the package.

`desk` takes the page's requests. Its answers are data, which the page shows as text. The only
markup in them is the package's own drawings.
"""

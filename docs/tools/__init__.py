"""What the pages call, as `{! name(...) !}`. Only `hooks` knows about MkDocs."""

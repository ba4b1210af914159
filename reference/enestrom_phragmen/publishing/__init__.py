"""A whole election: one file in, one checkable folder out.

`settings` and `election_file` say what was decided before the vote, `setup` joins that to the
ballots, and `term` is the count with the vacancies since. `folder` writes a term as files, and
`checking` holds those files to each other. Only `loading` and `disk` touch the file system.
"""

"""A solver's results against the exact ones.

`api` has the public calls. `reading` turns a file or arrays into the `samples`, and `judging` turns
those into a `result`. What is particular to a quantity is in its row of the table in `kinds`.
"""

__all__: list[str] = []

"""The book of the claims, and its exercises.

`site` makes the pages from the claims, the code and a ledger; it holds no result of its own.
`directory` writes them. `inputs`, `sketches` and `feedback` also serve `rufpp exercise`.
"""

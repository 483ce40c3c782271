"""The book of the paper's algorithms and proofs, with its exercises.

All of its prose is in `text/`. `markup` turns that into HTML, with the `figures`, the `glossary`
and links into the `sources`. `site` makes the pages from these and a ledger, and holds no result of
its own. `directory` writes them.
"""

"""Why to believe it: the ledger of claims and the engines that gather their evidence."""

"""How it is done: one module for each procedure of the paper, carrying its contracts."""

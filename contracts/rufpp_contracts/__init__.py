"""What must hold: the paper's definitions, its properties as predicates, and the checker."""

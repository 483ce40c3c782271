"""The third step in reading a table: the exact values that its cells stand for."""

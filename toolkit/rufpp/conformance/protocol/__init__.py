"""The rules of each task: what is said to a program, and what makes its answer right."""

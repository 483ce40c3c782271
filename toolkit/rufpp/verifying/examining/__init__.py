"""The parts of `examine`: the numbers that a conjecture gets, and how its answers are judged."""

"""One input at a time: putting it to a program, counting its rounds, and shrinking a failure."""

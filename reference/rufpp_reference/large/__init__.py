"""Section 4: large flows, by way of rectangle colouring."""

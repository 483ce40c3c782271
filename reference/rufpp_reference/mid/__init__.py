"""Section 3: mid flows, and with them α-small flows for any α < 1."""

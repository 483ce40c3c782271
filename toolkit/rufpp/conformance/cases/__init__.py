"""What is sent: fixed and seeded inputs, within the scope that a program declares."""

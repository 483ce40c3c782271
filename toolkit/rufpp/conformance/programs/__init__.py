"""How a process or a Python function is started, spoken to and stopped."""

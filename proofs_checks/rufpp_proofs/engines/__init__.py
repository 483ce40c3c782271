"""The tools that turn a statement into evidence. They know nothing about any one claim."""

"""The outcome of a run: as JSON, as text for people, and as JUnit XML."""

"""Which guard pays on one boat."""

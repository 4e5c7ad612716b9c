"""Resistance methods. Each is a function of a hull's shape, and brings its own estimates for what the user left out."""

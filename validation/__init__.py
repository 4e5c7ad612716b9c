"""Measures the product against published results and sea trials, and writes docs/validation.md."""

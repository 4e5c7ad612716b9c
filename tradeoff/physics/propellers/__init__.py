"""Propeller series, cavitation, and a propeller at work behind a boat."""

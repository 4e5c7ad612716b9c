"""Nozzles designed by theory, after Oosterveld, Wake Adapted Ducted Propellers (1970)."""

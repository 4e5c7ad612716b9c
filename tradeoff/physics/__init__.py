"""Published methods as pure functions of NumPy arrays, in SI with angles in degrees."""

"""Trade studies: variables, objectives, limits, the search, and the designs worth buying."""

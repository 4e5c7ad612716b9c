"""Files, sheets, units and quantities as people write them."""

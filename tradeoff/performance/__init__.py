"""Hull, propeller, gear and engine in balance, and what can be said of the boat from that."""

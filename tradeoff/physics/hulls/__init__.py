"""Hull resistance and running attitude."""

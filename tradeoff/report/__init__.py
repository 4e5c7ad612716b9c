"""Results for people and programs: terminal tables, plots, HTML, CSV and JSON."""

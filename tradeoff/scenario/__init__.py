"""The boat as users write it: files, units, checks, and estimates for what is missing."""

"""The HTTP API, the queue of studies, and the web page."""

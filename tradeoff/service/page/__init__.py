"""What the web page asks of the server. These routes are internal, and change with the page."""

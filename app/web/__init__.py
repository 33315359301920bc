"""The web app.

The server's own process only handles requests, with the routes in `pages`, `editor` and `articles`. Whatever
depends on the user's text is computed in a worker process, by the functions in `screens` and `jobs`.
"""

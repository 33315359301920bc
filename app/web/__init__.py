"""The web app. The server's own process only routes; `workers` run `screens` and the API's answers."""

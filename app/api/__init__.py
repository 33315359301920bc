"""The JSON API.

`routes` receives the requests, and `jobs` hands them to a worker. There `answers` fills in the models of
`schema`, which also describe the answers in `/openapi.json`.
"""

"""Worker processes do all the work whose cost depends on what a user typed.

- `pool` is what the server calls. It chooses between a fast and a slow queue.
- `queue` hands jobs to the workers of one queue, and replaces the workers that fail.
- `process` is the code that runs inside a worker.
- `errors` lists the ways in which a job can fail.
"""

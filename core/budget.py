"""A count of work, for constructions whose size says too little about their cost."""

from core.errors import LimitError


class Budget:
    def __init__(self, name: str, steps: int) -> None:
        self.name, self.steps, self.left = name, steps, steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise LimitError(
                f"The {self.name} construction takes more than {self.steps:,} steps, which is the limit. "
                "Try a part of the grammar, or LALR(1)."
            )

    def close(self) -> None:
        """What is worked out afterwards is for the one state that someone looks at."""
        self.left = 10**18

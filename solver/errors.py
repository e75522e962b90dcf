"""The refusal to compute on data that has no answer."""


class Unsolvable(ValueError):
    """Degenerate data. `cause` is a stable key that callers put into words; `points` are at fault."""

    def __init__(self, cause: str, *points: str) -> None:
        super().__init__(cause, *points)
        self.cause = cause
        self.points = points

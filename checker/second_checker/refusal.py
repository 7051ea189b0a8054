"""How a check ends when it proves nothing."""


class Refusal(Exception):
    """Any verdict but `verified`, with its reason."""

    def __init__(self, verdict: str, reason: str) -> None:
        super().__init__(f"{verdict}: {reason}")
        self.verdict = verdict


def require(condition: object, verdict: str, reason: str) -> None:
    if not condition:
        raise Refusal(verdict, reason)

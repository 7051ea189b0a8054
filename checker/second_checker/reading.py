"""JSON and numbers, read exactly (docs/format.md). A file beyond a limit is invalid (docs/limits.md)."""
from __future__ import annotations

import json
import re
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from .refusal import Refusal, require

MAX_BYTES, MAX_DEPTH, MAX_DIGITS, MAX_EXPONENT = 2**28, 64, 10_000, 10_000
MAX_NAME, MAX_SPINS, MAX_SIZE, MAX_RING = 1000, 32, 4096, 10**9
MAX_BARE = Decimal("1.1897e4932")
NUMBER = re.compile(r"[+-]?(?:\d+/0*[1-9]\d*|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE]([+-]?\d+))?)", re.ASCII)


class BareNumber(NamedTuple):
    text: str


@dataclass(frozen=True)
class Node:
    """A JSON value and its place in the file."""

    value: Any
    place: str

    def need(self, condition: object, cause: str) -> None:
        require(condition, "invalid", f"{self.place or 'top level'}: {cause}")

    def fields(self, required: str, optional: str = "") -> dict[str, Node]:
        self.need(isinstance(self.value, dict), "expected an object")
        for key in required.split():
            self.need(key in self.value, f"the key {key!r} is missing")
        for key in self.value:
            self.need(key in f"{required} {optional}".split(), f"unknown key {key[:40]!a}")
        return {key: Node(value, f"{self.place}.{key}".lstrip(".")) for key, value in self.value.items()}

    def member(self, key: str) -> Node:
        """One field, where it decides which others belong."""
        self.need(isinstance(self.value, dict), "expected an object")
        self.need(key in self.value, f"the key {key!r} is missing")
        return Node(self.value[key], f"{self.place}.{key}".lstrip("."))

    def is_list(self) -> bool:
        return isinstance(self.value, list)

    def items(self, least: int, most: int) -> list[Node]:
        self.need(self.is_list(), "expected a list")
        self.need(least <= len(self.value) <= most, f"expected from {least} to {most} items")
        return [Node(value, f"{self.place}[{i}]") for i, value in enumerate(self.value)]

    def word(self, *choices: str) -> str:
        self.need(self.value in choices, f"expected {' or '.join(choices)}")
        return str(self.value)

    def keyword(self, *choices: str) -> str:
        """The words of a model may be in any letter case."""
        word = self.value.lower() if isinstance(self.value, str) and self.value.isascii() else ""
        self.need(word in choices, f"expected {' or '.join(choices)}")
        return word

    def label(self) -> str:
        fits = isinstance(self.value, str) and len(self.value.encode()) <= MAX_NAME
        self.need(fits, "expected a short string")
        return str(self.value)

    def number(self) -> Fraction:
        text = self.value.text if isinstance(self.value, BareNumber) else self.value
        self.need(isinstance(text, str), "expected a number")
        self.need(len(text) <= MAX_DIGITS, f"longer than {MAX_DIGITS} characters")
        match = NUMBER.fullmatch(text)
        self.need(match, "not a rational number; write it like 3, -1/2 or 0.5e-3")
        self.need(match and abs(int(match[1] or 0)) <= MAX_EXPONENT, f"the exponent is beyond {MAX_EXPONENT}")
        return Fraction(text)

    def positive(self) -> Fraction:
        value = self.number()
        self.need(value > 0, "must be positive")
        return value

    def not_negative(self) -> Fraction:
        value = self.number()
        self.need(value >= 0, "must not be negative")
        return value

    def integer(self, least: int, most: int) -> int:
        value = self.number()
        self.need(value == int(value) and least <= value <= most, f"expected an integer in {least}..{most}")
        return int(value)

    def even(self, most: int = MAX_RING) -> int:
        value = self.integer(2, most)
        self.need(value % 2 == 0, "must be even")
        return value


def read_json(data: bytes) -> Node:
    """Python's reader, less its liberties: repeated keys, NaN, doubles and lone surrogates."""
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        for key, count in Counter(key for key, _ in pairs).items():
            require(count == 1, "invalid", f"the key {key[:40]!a} is repeated")
        return dict(pairs)

    def bare(text: str) -> BareNumber:
        require(Decimal(text).copy_abs() < MAX_BARE, "invalid", f"{text[:40]} is too large for a bare number")
        return BareNumber(text)

    def inspect(value: Any, depth: int) -> None:
        if isinstance(value, str):
            value.encode()
        elif isinstance(value, (dict, list)):
            require(depth <= MAX_DEPTH, "invalid", f"nested deeper than {MAX_DEPTH}")
            for inner in [*value, *value.values()] if isinstance(value, dict) else value:
                inspect(inner, depth + 1)

    require(len(data) <= MAX_BYTES, "invalid", f"larger than {MAX_BYTES} bytes")
    try:
        # Decoding drops one byte-order mark. Converting a marked file can add a second, which goes too.
        text = data.decode(json.detect_encoding(data)).removeprefix("\ufeff")
        value = json.loads(text, object_pairs_hook=unique,
                           parse_int=bare, parse_float=bare, parse_constant=bare)
        inspect(value, 1)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise Refusal("invalid", f"not JSON: {error}") from error
    return Node(value, "")


def without_spaces(side: str, typed: str) -> str:
    """A space may only group the digits of a decimal: 1 1/2 is not 11/2, and 1 503 may lack its point."""
    text = re.sub("[\xa0\u2009\u202f]", " ", typed).strip(" ")  # These come with a copy from a PDF.
    grouped = re.fullmatch(r"[+-]?(\d+( +\d{3})*)?\.(\d+( +\d+)*)?([eE][+-]?\d+)?", text, re.ASCII)
    require(grouped or " " not in text, "invalid",
            f"--{side}: {text[:60]!a}: a space may only group the digits of a decimal")
    return text.replace(" ", "")

"""The symbols of a model file, and the cells and rows that are written with them (docs/models.md)."""
from .reading import MAX_SPINS, BareNumber, Node
from .rule import Cell

MAX_SYMBOL_BYTES, MAX_INTEGER_SYMBOL, MAX_EXTENT = 40, 10**6, 32


def spelling(node: Node) -> str:
    if isinstance(node.value, BareNumber):
        return str(node.integer(-MAX_INTEGER_SYMBOL, MAX_INTEGER_SYMBOL))
    node.need(isinstance(node.value, str), "expected a string or an integer")
    return str(node.value)


class Symbols:
    def __init__(self, node: Node) -> None:
        self.names = [spelling(item) for item in node.items(1, MAX_SPINS)]
        node.need(len({*self.names} - {"*"}) == len(self.names), "a symbol is repeated, or is *")
        node.need(all(1 <= len(name.encode()) <= MAX_SYMBOL_BYTES for name in self.names),
                  f"a symbol has 1 to {MAX_SYMBOL_BYTES} bytes")
        self.wildcard = frozenset(range(len(self.names)))

    def symbol(self, node: Node) -> int:
        name = spelling(node)
        node.need(name in self.names, f"{name[:MAX_SYMBOL_BYTES]!a} is not a symbol")
        return self.names.index(name)

    def cell(self, node: Node) -> Cell:
        if node.value == "*":
            return self.wildcard
        return frozenset(map(self.symbol, node.items(1, MAX_SPINS) if node.is_list() else [node]))

    def row(self, node: Node) -> list[Cell]:
        if isinstance(node.value, str):
            node.need(not any(" " in name for name in self.names), "a symbol has a space; write a list")
            parts = node.value if all(len(name) == 1 for name in self.names) else node.value.split(" ")
            node = Node([part for part in parts if part not in ("", " ")], node.place)
        return [self.cell(item) for item in node.items(1, MAX_EXTENT)]

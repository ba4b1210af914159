"""In plain Python, as much of the compiled `rpds` as jsonschema and referencing use.

It is shipped under that name. A change copies the whole collection, which is cheap for schemas.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Generic, TypeVar

K = TypeVar("K")
V = TypeVar("V")


class HashTrieMap(Mapping[K, V]):
    def __init__(self, items: Mapping[K, V] | Iterable[tuple[K, V]] = ()) -> None:
        self._items = dict(items)

    @classmethod
    def convert(cls, items: Mapping[K, V] | Iterable[tuple[K, V]]) -> "HashTrieMap[K, V]":
        return items if isinstance(items, cls) else cls(items)

    def __getitem__(self, key: K) -> V:
        return self._items[key]

    def __iter__(self) -> Iterator[K]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def insert(self, key: K, value: V) -> "HashTrieMap[K, V]":
        return self.update({key: value})

    def update(self, other: Mapping[K, V]) -> "HashTrieMap[K, V]":
        return HashTrieMap({**self._items, **other})

    def remove(self, key: K) -> "HashTrieMap[K, V]":
        rest = dict(self._items)
        del rest[key]
        return HashTrieMap(rest)


class HashTrieSet(frozenset[K]):
    def insert(self, member: K) -> "HashTrieSet[K]":
        return self.update([member])

    def update(self, other: Iterable[K]) -> "HashTrieSet[K]":
        return HashTrieSet(self.union(other))

    def discard(self, member: K) -> "HashTrieSet[K]":
        return HashTrieSet(self - {member})


class List(tuple[Any, ...], Generic[V]):
    def push_front(self, item: V) -> "List[V]":
        return List((item, *self))

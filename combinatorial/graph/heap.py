"""A priority queue for kernels: a heap with four children a node, in the first `size` places of two vectors.

Numba's own `heapq` works on lists of tuples, which is several times slower.
"""

from .backend import Vector, subroutine


@subroutine
def push(keys: Vector, items: Vector, size: int, key: int, item: int) -> int:
    """Returns the new size."""
    place = size
    while place and keys[(place - 1) >> 2] > key:
        keys[place], items[place] = keys[(place - 1) >> 2], items[(place - 1) >> 2]
        place = (place - 1) >> 2
    keys[place], items[place] = key, item
    return size + 1


@subroutine
def drop_least(keys: Vector, items: Vector, size: int) -> int:
    """Remove the entry in place 0. Returns the new size."""
    size -= 1
    place, key = 0, keys[size]
    while 4 * place + 1 < size:
        least = 4 * place + 1
        least_key = keys[least]
        for child in range(least + 1, min(least + 4, size)):
            smaller = keys[child] < least_key
            least += smaller * (child - least)  # no branch, since none could be predicted
            least_key = min(least_key, keys[child])
        if least_key >= key:
            break
        keys[place], items[place] = least_key, items[least]
        place = least
    keys[place], items[place] = key, items[size]
    return size

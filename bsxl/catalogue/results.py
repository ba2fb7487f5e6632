"""The shapes that a function's result can have."""

from dataclasses import dataclass
from typing import Any, ClassVar

from numpy.typing import NDArray


@dataclass(frozen=True)
class Number:
    """One number for each set of arguments, in the shape that they spread over."""

    axes: ClassVar[int] = 0  # of one option's result

    def shape_error(self, shape: tuple[int, ...]) -> str:
        """Why the arguments may not spread over this shape, in words that follow the function's name."""
        return ""

    def arrange(self, columns: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
        """The result, from one flat row with a place for each option."""
        return columns.reshape(shape)


@dataclass(frozen=True)
class Row:
    """A row for each option. The formula gives a tuple of numbers, or an array of one row."""

    columns: tuple[str, ...]
    axes: ClassVar[int] = 1

    @property
    def width(self) -> int:
        return len(self.columns)

    def shape_error(self, shape: tuple[int, ...]) -> str:
        is_grid = sum(length != 1 for length in shape) > 1
        return f"gives one row an option, so it cannot take a grid of shape {shape}." if is_grid else ""

    def arrange(self, columns: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
        return columns.T if shape else columns[:, 0]


@dataclass(frozen=True)
class Grid:
    """A whole table, from one set of arguments. The formula gives an array."""

    axes: ClassVar[int] = 2

    def shape_error(self, shape: tuple[int, ...]) -> str:
        is_array = any(length != 1 for length in shape)
        return f"takes one option, not an array of shape {shape}." if is_array else ""


@dataclass(frozen=True)
class Verdict(Number):
    """In the place of each number: OK, or in words why there is none."""


Result = Number | Row | Grid

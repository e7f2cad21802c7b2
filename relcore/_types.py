"""Type names that every folder shares."""

from collections.abc import Hashable, Mapping
from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
State: TypeAlias = Hashable
Values: TypeAlias = Mapping[Any, Any]

"""Names for the kinds of argument that students give. Shift+Tab shows these names."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

from numpy.typing import ArrayLike

from heatlib._data.reading import Impulse

if TYPE_CHECKING:
    from sympy import Expr

# A number, a typed formula, a function, a SymPy expression, samples, or an impulse.
DataLike: TypeAlias = "float | str | Callable[..., Any] | Expr | tuple[ArrayLike, ArrayLike] | Impulse"
# It may be given as a Material or a quantity, but is always kept as a float.
Diffusivity: TypeAlias = "float | Any"

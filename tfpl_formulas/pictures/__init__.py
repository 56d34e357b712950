"""Pictures. Each is described once, as a `Scene`, and written as SVG or as TikZ."""

from tfpl_formulas.pictures.gallery import draw
from tfpl_formulas.pictures.picture import Picture

__all__ = ["Picture", "draw"]

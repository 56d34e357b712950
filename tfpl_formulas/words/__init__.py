"""Words, boundaries and link patterns: what every other part takes as input."""

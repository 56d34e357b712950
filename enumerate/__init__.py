"""The oracle: the objects of Fischer and Nadeau's paper, listed straight from their definitions.

To confirm its counts of TFPLs, read `grid`, `tfpls` and `oriented`, which hold the definitions, and
`subgraphs` and `search`, which list what meets them. The other objects that it counts have a file
each: `puzzles`, `matchings`, `paths`, `tangles`, `link_patterns`, and `square` for FPLs.

The bijections are in `bijections`, `moves`, `matrices` and `wieland`. No count of TFPLs uses them.

The oracle imports the standard library only, so it shares no code with the formulas that it checks.
Words are strings of 0s and 1s, already checked; users come in through `tfpl_formulas.objects`.
"""

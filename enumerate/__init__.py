"""The oracle: the objects of Fischer and Nadeau's paper, listed straight from their definitions.

It imports the standard library only, so it shares no code with the formulas that it checks. Words
are strings of 0s and 1s, already checked; users come in through `tfpl_formulas.objects`.
"""

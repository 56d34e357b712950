"""Deciding whether two formulas are equal at every size: a certificate, or a counterexample.

`proofs` has `prove`, `counterexamples` its search, and `writing` the text and LaTeX of a proof.
`checker` is the judge. It imports nothing of ours, so the calculus may call it too.
"""

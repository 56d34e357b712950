"""Deciding whether two formulas are equal at every size: a certificate, or a counterexample.

`proofs` has `prove`, and `counterexamples` its search. `writing` and `saving` write a proof out.
`checker` is the judge. It imports nothing of ours, so the calculus may call it too.
"""

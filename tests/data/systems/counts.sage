# tfpl-formulas: tfpls, weighted by u, v, w
q = LaurentPolynomialRing(ZZ, "q").gen()
counts = {
("01", "01", "01"): {"tfpls": 1, "weighted": 1*q^0},
("01", "01", "10"): {"tfpls": 2, "weighted": q + 2},
("01", "10", "10"): {"tfpls": 1, "weighted": 1*q^0},
("10", "01", "10"): {"tfpls": 1, "weighted": 1*q^0}
}

-- tfpl-formulas: tfpls, weighted by u, v, w
ZZ[symbol q, Inverses => true, MonomialOrder => Lex];
counts = hashTable {
("01", "01", "01") => hashTable {"tfpls" => 1, "weighted" => 1*q^0},
("01", "01", "10") => hashTable {"tfpls" => 2, "weighted" => q + 2},
("01", "10", "10") => hashTable {"tfpls" => 1, "weighted" => 1*q^0},
("10", "01", "10") => hashTable {"tfpls" => 1, "weighted" => 1*q^0}
}

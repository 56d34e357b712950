# tfpl-formulas: polynomial by pattern; tau = tau
m, tau = QQ["m, tau"].gens()
polynomials = {
"000111": 1*m^0,
"001011": m*tau + 2*tau,
"001101": m^2*tau^2/2 + 3*m*tau^2/2 + tau^2,
"010011": m^2*tau^2/2 + 3*m*tau^2/2 + tau^2,
"010101": m^3*tau^3/3 + 3*m^2*tau^3/2 + 13*m*tau^3/6 + m*tau + tau^3 + tau
}

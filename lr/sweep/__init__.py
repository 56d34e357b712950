"""The machinery of a sweep, which the LR engines and the transfer engine share."""

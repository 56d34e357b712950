-- tfpl-formulas: coefficient by pattern
recurrence = hashTable {
"000111" => 1,
"001011" => 1,
"001101" => 1,
"010011" => 1,
"010101" => 1
}

# Checks the BCK axioms on `algebras`, in GAP's own arithmetic of magmas.
IsBCK := function(table)
  local magma, elements, zero;
  magma := MagmaByMultiplicationTable(table);
  elements := Elements(magma);
  zero := MagmaElement(magma, 1);
  return ForAll(elements, x -> x * x = zero and zero * x = zero and ForAll(elements, y ->
    (x * (x * y)) * y = zero and (x = y or x * y <> zero or y * x <> zero) and
    ForAll(elements, z -> ((x * y) * (x * z)) * (z * y) = zero)));
end;
Print(Number(algebras, IsBCK), " of ", Length(algebras), "\n");
PrintTo("printed.g", algebras);
QuitGap(0);

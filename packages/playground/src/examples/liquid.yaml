customer:
  name: North Line Films
order:
  number: A-1042
  total: 64
  lines:
    - { product: LTO-9 tape, quantity: 2 }
    - { product: Archive box, quantity: 1 }

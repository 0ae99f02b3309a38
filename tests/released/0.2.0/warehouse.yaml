# The waterproofing of a fictitious warehouse near Orléans, on a steel deck, mechanically fastened.
format: 1
name: Toiture d'un entrepôt

site:
  country: FR
  department: "45"
  terrain: IIIb

building:
  height: 11,4 m
  parapet_height: 0,6 m
  length: 80 m
  width: 45 m
  envelope: closed

membranes:
  - id: toiture
    shape: plane
    slope: 3,1 %
    deck: steel
    reroofing: false
    wadm_per_fastener: 450 N
    fasteners_field: 3
    fasteners_edge: 4
    fasteners_corner: 5

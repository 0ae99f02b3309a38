# A FICTIONAL project for the pack in this folder. The steps of the service stair are too high.
#
#   paravent check examples/stairs/project.yaml --rules examples/stairs --packs stairs
format: 1
name: Médiathèque des Tilleuls

building:
  use: public

stairs:
  - {id: principal, steps: 20, riser: 160 mm, going: 300 mm, width: 1.8 m, handrails: 2}
  - {id: service, steps: 17, riser: 188 mm, going: 260 mm, width: 1.3 m, handrails: 1}
  - {id: perron, steps: 3, riser: 150 mm, going: 320 mm, width: 2.4 m, handrails: 0}

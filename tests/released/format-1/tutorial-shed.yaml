format: 1
name: Hangar (exemple fictif)
site: {country: FR, department: "86", terrain: IIIb}
building: {height: 10 m}
fences:
  - {id: street, infill: solid, resistance: 700 Pa}
  - {id: garden, infill: openwork, resistance: 700 Pa}

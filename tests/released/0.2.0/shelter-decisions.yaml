# Pour trancher un constat, écrivez accept ou refuse dans « decision », puis votre nom, la date
# (2026-03-01) et le motif. Un constat laissé en blanc reste à examiner. Ne touchez pas à
# « token » : il rend la décision caduque si les données ou la règle changent. Lancez ensuite
# « paravent check PROJET --decisions CE_FICHIER ».
format: 1
decisions:

  # Coefficients donnés, comparés à ceux de l'Eurocode. Les coefficients donnés chargent moins la
  # toiture ou les murs que les zones de l'Eurocode : justifiez-les, ou retirez-les pour que les
  # zones soient calculées. (NF EN 1991-1-4, d'après Techniques de l'Ingénieur C 3 306, § 3.1,
  # § 4.1 ; Contrôle propre à Paravent (non réglementaire), coefficients donnés)
  - clause: "wind.coefficients.zones"
    subject: "building"
    token: "673a2a1ae2f2c9c7"
    decision: refuse
    reviewer: Service instructeur (exemple fictif)
    date: 2026-09-07
    reason: Justificatif examiné.

  # Coefficients d'accompagnement de la neige retenus par le projet. Le projet combine la neige avec
  # ψ0 = 0,5. En Norvège et au-dessus de 1 000 m, l'EN 1990 recommande 0,7 : retirez
  # « loads.snow_factors » pour l'appliquer. (EN 1990, tableau A1.1)
  - clause: "combinations.snow_factors.declared"
    subject: "building"
    token: "57cc132503671d9a"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-09-07
    reason: Justificatif examiné.

  # Cohérence de l'épaisseur et de la masse de la tôle. La tôle pèse moins qu'une feuille plane de
  # cette épaisseur : celle du calcul n'est sans doute pas celle qui sera posée. (Note de calcul
  # d'un abri en Norvège (2019), Poids propre ; Couverture)
  # Valeur : 7,85 kg/m² ; limite : 5,86 kg/m².
  - clause: "steel.sheet.thickness"
    subject: "deck_sheets.couverture"
    token: "912cabb5b42f2aed"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-09-07
    reason: Justificatif examiné.

# Pour trancher un constat, écrivez accept ou refuse dans « decision », puis votre nom, la date
# (2026-03-01) et le motif. Un constat laissé en blanc reste à examiner. Ne touchez pas à
# « token » : il rend la décision caduque si les données ou la règle changent. Lancez ensuite
# « paravent check PROJET --decisions CE_FICHIER ».
format: 1
decisions:

  # Coefficients d'accompagnement de la neige retenus par le projet. Le projet combine la neige
  # avec ψ0 = 0,5. En Norvège et au-dessus de 1 000 m, l'EN 1990 recommande 0,7 : retirez
  # « loads.snow_factors » pour l'appliquer. (EN 1990, tableau A1.1)
  - clause: "combinations.snow_factors.declared"
    subject: "building"
    token: "3697c193639fa24f"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-05-04
    reason: Justificatif examiné.

  # Flambement et flexion du poteau. Le poteau ne résiste pas à la plus forte compression jointe
  # au plus fort moment, mais résiste à chaque combinaison prise à part. (NF EN 1993-1-1, § 6.3.1,
  # § 6.3.3)
  # Valeur : 1,102 ; limite : 1.
  - clause: "steel.column.stability"
    subject: "columns.poteau"
    token: "9e6aadf170837528"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-05-04
    reason: Justificatif examiné.

  # Cohérence de l'épaisseur et de la masse de la tôle. La tôle pèse moins qu'une feuille plane de
  # cette épaisseur : celle du calcul n'est sans doute pas celle qui sera posée. (Note de calcul
  # d'un abri en Norvège (2019), Poids propre ; Couverture)
  # Valeur : 7,85 kg/m² ; limite : 5,86 kg/m².
  - clause: "steel.sheet.thickness"
    subject: "deck_sheets.couverture"
    token: "59f13ecc1c846e7a"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-05-04
    reason: Justificatif examiné.

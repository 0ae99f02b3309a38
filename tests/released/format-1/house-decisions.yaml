# Pour trancher un constat, écrivez accept ou refuse dans « decision », puis votre nom, la date
# (2026-03-01) et le motif. Un constat laissé en blanc reste à examiner. Ne touchez pas à
# « token » : il rend la décision caduque si les données ou la règle changent. Lancez ensuite
# « paravent check PROJET --decisions CE_FICHIER ».
format: 1
decisions:

  # Description de la toiture. Le projet ne décrit aucune couverture : sa tenue au vent reste à
  # examiner. (Projet de guide 2024, § 4.1)
  - clause: "cyclone.roof.described"
    subject: "building"
    token: "4453ec4ec86d9745"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-05-04
    reason: Justificatif examiné.

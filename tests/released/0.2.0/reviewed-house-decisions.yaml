# Pour trancher un constat, écrivez accept ou refuse dans « decision », puis votre nom, la date
# (2026-03-01) et le motif. Un constat laissé en blanc reste à examiner. Ne touchez pas à
# « token » : il rend la décision caduque si les données ou la règle changent. Lancez ensuite
# « paravent check PROJET --decisions CE_FICHIER ».
format: 1
decisions:

  # Sur-résistance de l'assemblage. La source admet deux lectures, qui divergent ici :
  # Sur-résistance des fixations de bardage, que le guide n'énonce qu'en catégorie I. (Arrêté du 5
  # juillet 2024, art. 6 et 7 ; Projet de guide 2024, § 5.1)
  # Valeur : 3 kN ; limite : 2,9 kN.
  # Valeur : 2 kN ; limite : 2,9 kN.
  - clause: "cyclone.connection.overstrength"
    subject: "connections.vis de bardage"
    token: "758b497f8f62eebe"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-09-07
    reason: Justificatif examiné.

  # Effort donné, comparé à l'effort calculé. L'effort donné est inférieur à celui que donne la
  # géométrie, auquel l'assemblage ne résiste pas : justifiez-le, ou retirez-le pour qu'il soit
  # calculé. (Méthode simplifiée de Paravent (non réglementaire), effort donné)
  # Valeur : 22,65 kN ; limite : 12 kN.
  - clause: "cyclone.connection.effect"
    subject: "connections.fermes"
    token: "78fc2167c2cea194"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-09-07
    reason: Justificatif examiné.

  # Résistance déclarée de l'assemblage. Plus de 100 kN pour une fixation, 300 kN pour un ancrage de
  # maison, 2 000 kN pour un autre ancrage, 20 kN au déboutonnage ou 300 mm de filet sont
  # inhabituels : l'unité est à contrôler sur la fiche technique. (Méthode simplifiée de Paravent
  # (non réglementaire), vraisemblance)
  - clause: "cyclone.connection.figures"
    subject: "connections.châssis du chauffe-eau"
    token: "e8f92bc798e23eb0"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-09-07
    reason: Justificatif examiné.

  # Vraisemblance des données déclarées. Une pression de pointe de plus de 15 kPa (1 500 daN/m²) est
  # inhabituelle : son unité est à contrôler dans la note de calcul. (Projet de guide 2024, § 1,
  # § 2.4.1, § 4.1)
  - clause: "cyclone.data.credible"
    subject: "building"
    token: "115c8a435aaa6388"
    decision: accept
    reviewer: Service instructeur (exemple fictif)
    date: 2026-09-07
    reason: Justificatif examiné.

import pytest

from paravent.intake.values.evidence import names_no_evidence
from tests.intake.samples import value
from tests.projects import check_with

NONE = """pas de PV|Pas de P.V.|PAS DE RAPPORT D'ESSAI|aucun PV|sans PV|PV : aucun|PV : non|en cours
PV en cours|PV 12 à venir|essai en cours au CSTB|non testé|pas testée|jamais testé|pas encore reçu
à venir|A FOURNIR|sera fourni au DOE|fourni ultérieurement|à demander au fabricant|sans objet
demandé au fournisseur|PV demandé le 12/03/2026|en attente du BET|essai prévu en mai 2026|néant
non disponible|non communiqué|non concerné|PV manquant|PV introuvable|je ne sais pas|il n'y en a pas
le fabricant n'a pas de PV|absence de rapport|sur demande|voir fournisseur|PV n°|PV n° XXX|PV n° ...
x|X|xx|0|?|PV 12 ?|-|N/A|PV n/a|n.d.|RAS|rien|oui|ok|tbd|TBC 2026|none yet|no test report|not tested
to be provided|to follow|awaiting report|pending|requested from the supplier|in progress|nil
will be supplied|not available|we don't have one|untested|test planned|non fourni à ce jour
le menuisier va l'envoyer|conforme|PV conforme|[référence]|<nom du rapport>
non justifié|à calculer|nous attendons le PV|le rapport suivra|à l'étude|PV 12 périmé
aucun élément"""
REAL = """PV 12|NDC-1|Rapport d'essai en cours de validité n° 123|Rapport d'essai du fabricant
Note de calcul|PV CSTB n° EEM 24-0012 du 12/03/2024|Test report no. 123|Report No 12 by SINTEF
NC-2024-17|ND 12|X12|Hilti HST3 M12|ETA-98/0001|Avis technique 6/19-2421, sans réserve
Note de calcul de la villa Sans Souci|BET Avenir, note 4|BET du Pas-de-Calais, 12 cours Lafayette
Essai non destructif 45|Fiche du volet à commande manuelle|PV 7, essai à la demande de la mairie
https://example.org/pv?id=12|2024-17|Volet sans renfort, plan 3|Note du programme Les Alizés"""
VOID = """PV 12 refusé|PV 12 REFUSE|note rejetée par le contrôleur|Avis technique 6/19 retiré
ATec annulé|PV 12 annulé et remplacé|PV 12 annulé et remplacé par le 13|certificat suspendu|PV caduc
avis défavorable du 12/03/2026|essai 45 : échec|essai échoué|PV 12 non conforme|PV 12 non-conforme
PV 12 n'est plus valable|ETE 12 plus en vigueur|note NDC-1 non approuvée|refus du contrôleur, NDC-1
retrait de l'avis technique 6/19|PV 12, résultat négatif|essai 4 non concluant|agrément 12 révoqué
PV 12 (invalidé)|PV 12 obsolète|PV 12 échu|PV 12 hors validité|PV 12 : KO|PV 12 nul et non avenu
Report 12 (withdrawn)|ETA-98/0001 revoked|rejected by the checker|test 45 failed|Report 12: FAIL
certificate 7 cancelled|approval 12 refused|Report 12, superseded|Report 12 no longer valid
Report 12 not approved|Report 12 is void|certificate 7 lapsed|non-compliant, report 12"""
STANDING = """NDC-2, annule et remplace la NDC-1|Report 13, supersedes report 12|Avis favorable 12
Note 4, cas le plus défavorable|PV 12, pression négative|PV 12, pressions positive et négative
Report 12, negative pressure|Note 3, auvent suspendu|Plan 4, rejet d'eau|Note 5, façade en retrait
Report 12, withdrawal capacity|Report 7, failure load|Note du refuge de Sainte-Anne|PV 12 conforme
Note 2, pieux battus au refus|BET Martin, boulevard des Invalides|PV 12, aucune non-conformité
Note 6, retrait du béton|Report 3, void former|Report 9, suspended ceiling|PV 12 validé"""
RULES = """
input a.proof: text  fr "Pièce" en "Document"
input a.owner: text  fr "Nom" en "Name"
input a.sound: yes_no  fr "Sain" en "Sound"
clause test.sound on a
  cite law "1"
  fr "Sain" en "Sound"
  require a.sound
  evidence a.proof
"""


def listed(texts):
    return texts.replace("\n", "|").split("|")


def test_words_that_say_there_is_no_evidence():
    assert [text for text in listed(NONE) if not names_no_evidence(text)] == []


def test_words_that_say_it_was_refused_or_withdrawn():
    assert [text for text in listed(VOID) if not names_no_evidence(text)] == []


def test_the_same_words_in_a_reference_that_stands():
    assert [text for text in listed(STANDING) if names_no_evidence(text)] == []


def test_real_references_are_kept():
    assert [text for text in listed(REAL) if names_no_evidence(text)] == []


@pytest.mark.parametrize(("proof", "verdict"), [("PV 12", "pass"), ("PV 12 à venir", "missing")])
def test_it_holds_for_any_pack_and_only_for_evidence(proof, verdict):
    report = check_with(RULES, a={"sound": True, "proof": proof, "owner": "M. Attendu"})
    assert report.verdict == verdict
    assert [each.path for each in report.questions] == ([] if verdict == "pass" else ["a.proof"])


def test_another_text_keeps_such_words(small):
    assert value(small, "title", "3 rue du Temps Perdu") == "3 rue du Temps Perdu"

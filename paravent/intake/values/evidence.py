"""Recognising a text that says there is no evidence, or none yet, where a reference is due.

The patterns apply to folded text: no case, accents or punctuation. In them, `DOC` stands for any
word of `_DOCUMENT`.
"""

import re
from functools import cache

from paravent.spelling import fold

_DOCUMENT = r"""\b(?:p\ ?v|proces\ verba\w+|rapports?|essais?|tests?|notes?|ndc|calculs?|etudes?
    |justificati\w+|attestations?|certificat\w*|docs?|documents?|documentation
    |pieces?|preuves?|ref|references?|fiches?|avis
    |numero|notices?|plans?|info\w*|donnees?|objet|resultats?|reponse|retour|idee|marque
    |reports?|evidence|proof|calcs?|calculations?|data\w*|papers?|paperwork|records?|number|testing
    |idea|elements?)\b"""
_DONE = r"""(?:(?:test|essay|realis|effectu|communiqu|renseign|justifi|calcul|verifi|certifi
    |redig|precis|concern|trouv|retrouv|delivr|valid|sign|document|homologu|dimensionn|specifi
    |indiqu|determin|envoy|exig|present|commenc|termin|finalis|class|pass)ee?s?
    |(?:fourni|etabli|recu|connu|obtenu|fait|defini|joint|choisi|pret|parvenu)e?s?
    |(?:transmis|requis|remis|emis)(?:es?)?|dispo\w*|applicables?|necessaires?|existante?s?
    |utiles?|besoin|tested|provided|supplied|available|received|done|known|required|needed
    |issued|performed|submitted|found|ready|certified|calculated|checked|verified|specified
    |carried\ out|relevant|attached|given|sure)"""
_TO_DO = r"""(?:venir|suivre|fournir|faire|refaire|realiser|completer|definir|preciser|confirmer
    |transmettre|demander|produire|etablir|obtenir|recevoir|joindre|verifier|valider|tester
    |renseigner|determiner|prevoir|programmer|planifier|commander|communiquer|envoyer|remettre
    |rediger|justifier|calculer|chercher|rechercher|retrouver|recuperer|reclamer|voir|revoir
    |ajouter|remplir|saisir|choisir|effectuer|lancer|paraitre|finaliser|relancer)"""

_HARMLESS = r"""\b(?:en\ cours\ de\ validite|a\ la\ demande\ d\w*|(?:prevu|demande)e?s?\ par\ l\w*
    \ (?:norme|guide|arrete|article|dtu)|demande\ (?:de\ permis|(?:n\ |no\ )?[0-9])
    |(?:report|test|note|certificate|pv|rapport|essai|ref|reference)\ no(?=\ \w*\ ?[0-9])
    |coffrage\ perdu|combles\ perdus)"""
_SAYS_NONE = rf"""\b(?:
    (?:pas|plus|absence|manque|faute|defaut)\ (?:encore\ |eu\ )*(?:de\ |d\ |du\ |le\ |la\ )?DOC
  | (?:aucune?|sans|ni|no|without|lack\ of|zero)\ (?:such\ |le\ |la\ |impact\ )?DOC
  | (?:non|pas|jamais|rien|not|never|nothing|none)\ (?:encore\ |ete\ |yet\ |been\ )*{_DONE}
  | pas\ encore | (?:not|none|nothing)\ yet | pas\ (?:pour\ l\w*|a\ ce\ jour)
  | n\ (?:y\ )?(?:en\ )?(?:a|ai|avons|ont|existe|est|sont|dispose\w*)\ (?:pas|plus|aucune?|rien)
  | (?:sais|sait|savons)\ pas | (?:don|doesn|didn|haven|hasn|isn)\ t | (?:do|does|did)\ not
  | (?:have|has|is|are)\ (?:not|none)
  | a\ (?:nous\ |faire\ )?{_TO_DO} | (?:sera|seront|doit\ etre|devra|will|shall\ be)
  | (?:va|vont|vais|allons)\ (?:nous\ |me\ )?(?:l\ |le\ |la\ |les\ )?{_TO_DO}
  | to\ (?:be|follow|come|do|provide|supply|confirm|define|check|request)
  | en\ (?:cours|attente|preparation|redaction|commande|suspens|projet|instance)
  | (?:dans\ l\ attente|des\ (?:reception|que)|plus\ tard|ulterieure?(?:ment)?|prochainement
      |bientot|encours)
  | (?:in\ (?:progress|preparation|process)|under\ ?way|on\ ?going|on\ order|coming\ soon)
  | (?:demande|reclame|attendu|prevu|planifie|promis|manquant|absent|inconnu|perdu
      |egare|inexistant|relance)e?s?
  | DOC\ (?:commande|programme)e?s?
  | (?:indisponible|introuvable|neant|provisoire|brouillon)s?
  | pending|awaiting|awaited|waiting|requested|ordered|expected|planned|scheduled|forthcoming
  | attend(?:s|ons)?|suivr(?:a|ont)|arriv(?:e|era)|a\ l\ DOC$|(?:semaine|mois)\ prochaine?
  | coming|under\ review|on\ (?:the|its)\ way|next\ (?:week|month)|expiree?s?|expired|perimee?s?
  | missing|unknown|unavailable|untested|later|draft|(?:on|upon)\ request
  | tbd|tbc|tba|todo|wip|asap|placeholder|lorem\ ipsum|x{{3,}}
)\b"""
# A text made of these words alone names nothing.
_FILLER = r"""(?:DOC|x+|0+|[a-z]|n[acdrs]|so|nsp|ras|nil|null|nan|none|nothing|no|non|not
    |nope|nada|rien|pas|aucune?|sans|vide|empty|blank|manque|attente|avenir|oui|yes|ok|vrai|faux
    |true|false|idem|voir|see|cf|ask|du|de|le|la|les|avec|chez|the|pour|ce|jour|instant|moment
    |for|now|yet|tout|fournisseur|supplier|soon|jamais|never|inutile|exempte?|dispense
    |conformes?|compliant|bon|fait|done)"""
_IN_A_TITLE = r"(?:DOC|[a-wyz]|de|du|le|la|voir|see|cf|fournisseur|supplier)"
_ABBREVIATIONS = ("n a", "n c", "n d", "s o")
_LEFT_OPEN = re.compile(r"\?(?!\w+=)|(?:[nN]°|#|:)\s*(?:\.{2,}|…|_+|-+)?$|^[\[<{]\D*[\]>}]$")


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.VERBOSE)


def names_no_evidence(text: str) -> bool:
    """Whether the text is a placeholder, or says that its document is absent or still to come."""
    if _LEFT_OPEN.search(text):
        return True
    folded = _compiled(_DOCUMENT).sub("DOC", _compiled(_HARMLESS).sub("kept", fold(text)))
    return bool(_compiled(_SAYS_NONE).search(folded)) or _is_filler(folded.split())


def _is_filler(words: list[str]) -> bool:
    """Whether the words name nothing, as `x` or `PV : aucun`. `Note de calcul` is a title."""
    if not all(map(_compiled(_FILLER).fullmatch, words)):
        return False
    is_title = "DOC" in words and all(map(_compiled(_IN_A_TITLE).fullmatch, words))
    return not is_title or " ".join(words[-2:]) in _ABBREVIATIONS

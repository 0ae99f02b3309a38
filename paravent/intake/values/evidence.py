"""Recognising a text that says there is no evidence, none yet or none that stands.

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
    |coffrage\ perdu|combles\ perdus|rejets?\ d\ eau|des\ invalides|(?:au|sans|aucun)\ refus
    |annul(?:e|ent|ant)\ et\ remplac(?:e|ent|ant)(?=\ (?!par\b)\w)
    |(?:cas|zones?|sens|vent|directions?|combinaisons?|situations?|configurations?|positions?
        |charges?|actions?|plus)\ defavorables?|most\ unfavou?rable|unfavou?rable\ (?:case|load)s?
    |(?:pressions?|charges?|sens|moments?)\ (?:positi\w+\ (?:et\ )?)?negati(?:f|ve)s?
    |negative(?=\ (?:and\ positive\ )?(?:wind|pressure|load|moment))
    |(?:plafond|plancher|auvent|bardage|element|panneau|volet|marquise|facade|toiture|ossature)[sx]?
        \ suspendue?s?|suspended\ (?:ceiling|floor|canopy|slab|roof|facade)s?|fail\ ?safe)"""
_STANDS = r"""(?:conformes?|val(?:able|ide)s?|satisfaisante?s?|concluante?s?|probante?s?|recevables?
    |favorables?|en\ vigueur|a\ jour|reussie?s?|reconduite?s?|admise?s?|(?:reten|reconn)ue?s?
    |(?:accept|approuv|agre|accord|renouvel|prorog|autoris|vis)ee?s?|valid|compliant|conforming
    |accepted|approved|granted|renewed|passed|satisfactory|successful|in\ force|current|ok)"""
_SAYS_VOID = rf"""\b(?:
    (?:refus|rejet|retir|annul|abrog|revoqu|resili|invalid|ajourn|recal|echou|rat|desapprouv
        |supprim|denonc|contest|recus)ee?s?
  | refus|rejet|echecs?|annulation|abrogation|revocation|invalidation|caduc(?:s|ite)?|caduques?
  | (?:suspendu|echu)e?s?|obsoletes?|irrecevables?|defavorables?|insatisfaisante?s?|negati(?:f|ve)s?
  | (?:retrait|suspension)\ (?:(?:du|de|des|d|l|la)\ )+(?:DOC|agrement|atec|ete|dta)
  | DOC\ (?:en\ )?(?:retrait|suspension)$ | remplacee?s?(?:\ par|$) | hors\ (?:de\ )?validite
  | (?:validite|date)\ depassee | fin\ de\ validite$ | sans\ (?:valeur|suite) | non\ avenue?s?
  | (?:non|pas|plus|jamais|not|never|no\ longer)\ (?:ete\ |been\ )?{_STANDS} | no\ longer
  | refused|refusal|rejected|rejection|withdrawn|withdrew|revoked|rescinded|retracted|cancell?ed
  | annulled|repealed|suspended|lapsed|superseded|replaced\ by|obsolete|outdated|out\ of\ date
  | denied|declined|disapproved|unapproved|turned\ down|invalid(?:ated)?|voided|void$|and\ void
  | fail(?:s|ed)?|unsuccessful|unsatisfactory|unfavou?rable|noncompliant|nonconformes?|nok|ko$
)\b"""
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
    """Whether the text is a placeholder, or says that its document is absent, to come or void."""
    if _LEFT_OPEN.search(text):
        return True
    folded = _compiled(_DOCUMENT).sub("DOC", _compiled(_HARMLESS).sub("kept", fold(text)))
    said = any(_compiled(pattern).search(folded) for pattern in (_SAYS_NONE, _SAYS_VOID))
    return said or _is_filler(folded.split())


def _is_filler(words: list[str]) -> bool:
    """Whether the words name nothing, as `x` or `PV : aucun`. `Note de calcul` is a title."""
    if not all(map(_compiled(_FILLER).fullmatch, words)):
        return False
    is_title = "DOC" in words and all(map(_compiled(_IN_A_TITLE).fullmatch, words))
    return not is_title or " ".join(words[-2:]) in _ABBREVIATIONS

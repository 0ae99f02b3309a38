// The page's own words, in French and English. The packs and the report supply the others.

import { state } from "./state.js";

const s = (count) => (count > 1 ? "s" : "");

const WORDS = {
  welcome: ["Votre projet tient-il au vent ?", "Will your project stand up to the wind?"],
  welcomeMore: [
    "Décrivez le bâtiment. Paravent ne pose que les questions utiles, le vérifie au regard des règles de vent et de cyclone, et rédige le rapport.",
    "Describe the building. Paravent asks only the questions that matter, checks it against the wind and cyclone rules, and writes the report.",
  ],
  blank: ["Nouveau projet", "New project"],
  blankHelp: ["Partez d'une page blanche et laissez-vous guider.", "Start from a blank page and be guided."],
  open: ["Ouvrir un fichier", "Open a file"],
  openHelp: ["Reprenez un projet : classeur Excel, YAML, JSON ou TOML.", "Go on with a project: Excel workbook, YAML, JSON or TOML."],
  reviewFile: ["Instruire un dossier", "Review a file"],
  reviewFileHelp: ["Déposez un projet ou un rapport, voyez ce qui bloque, puis décidez.", "Drop in a project or a report, see what blocks it, then decide."],
  examples: ["Ou partez d'un exemple fictif", "Or start from a fictitious example"],
  resume: [(name) => `Reprendre « ${name} »`, (name) => `Go on with ‘${name}’`],
  privacy: ["Votre travail est conservé dans ce navigateur. Le serveur n'en garde rien.", "Your work is kept in this browser. The server keeps none of it."],
  rulesApplied: [(packs) => `Règles appliquées : ${packs}.`, (packs) => `Rules applied: ${packs}.`],
  apiDocs: ["Documentation de l'API", "API documentation"],
  dropHere: ["Déposez le projet ou le rapport", "Drop the project or the report"],

  home: ["Accueil", "Home"],
  views: ["Vues", "Views"],
  form: ["Saisie", "Form"],
  results: ["Résultats", "Results"],
  chapters: ["Chapitres", "Chapters"],
  project: ["Projet", "Project"],
  otherChapters: ["Autres chapitres", "Other chapters"],
  otherChaptersHelp: ["Aucune règle ne les réclame pour l'instant. Ajoutez ceux que comporte le projet : seul ce qui est décrit est vérifié.", "No rule calls for them so far. Add those that the project has: only what is described is checked."],
  moreToCome: ["D'autres questions suivront, selon vos réponses.", "More questions will follow, according to your answers."],
  seeResults: ["Voir les résultats", "See the results"],

  yes: ["Oui", "Yes"],
  no: ["Non", "No"],
  choose: ["Choisir…", "Choose…"],
  addAnother: ["Ajouter…", "Add…"],
  noneOfThem: ["Aucun", "None"],
  clear: ["Effacer", "Clear"],
  unit: ["Unité", "Unit"],
  series: [
    (size, unit) => `${size ?? "Des"} valeurs${unit ? ` en ${unit}` : ""}, séparées par « ; »`,
    (size, unit) => `${size ?? "Some"} values${unit ? ` in ${unit}` : ""}, separated by ‘;’`,
  ],
  dayFirst: ["jj/mm/aaaa", "dd/mm/yyyy"],
  toAnswer: ["à renseigner", "to answer"],
  toConfirm: ["à confirmer", "to confirm"],
  moreFields: [
    (n, names) => `${n} champ${s(n)} facultatif${s(n)} : ${names}${n > 3 ? "…" : ""}`,
    (n, names) => `${n} optional field${s(n)}: ${names}${n > 3 ? "…" : ""}`,
  ],
  fewerFields: ["Masquer les champs facultatifs", "Hide the optional fields"],
  add: ["Ajouter", "Add"],
  thereAreNone: ["Il n'y en a pas", "There are none"],
  duplicate: ["Dupliquer", "Duplicate"],
  remove: ["Supprimer", "Remove"],
  removeIt: [(name) => `Retirer « ${name} »`, (name) => `Remove ‘${name}’`],
  removed: [(name) => `Élément « ${name} » supprimé.`, (name) => `‘${name}’ was removed.`],
  replaced: [(name) => `Le projet « ${name} » a été fermé.`, (name) => `The project ‘${name}’ was closed.`],
  undo: ["Annuler", "Undo"],
  idTaken: ["Ce repère sert déjà : choisissez-en un autre.", "This id is in use: choose another."],
  idNeeded: ["Donnez un repère à cet élément.", "Give this element an id."],
  discard: ["Retirer cette valeur", "Remove this value"],

  faulty: ["Saisie à revoir", "Faulty entry"],
  unchecked: ["Non vérifié", "Not checked"],
  answered: ["Renseigné", "Answered"],
  waiting: ["En attente", "Waiting"],
  questions: [(n) => `${n} question${s(n)}`, (n) => `${n} question${s(n)}`],
  faultyMeans: ["Une valeur est refusée : pas de verdict avant sa correction.", "A value is refused: no verdict until it is mended."],
  uncheckedMeans: ["Vérification en cours…", "Checking…"],
  progress: [(n, all) => `${n} réponse${s(n)} sur ${all}`, (n, all) => `${n} of ${all} answered`],
  next: ["Suivant", "Next"],
  nextQuestion: ["Question suivante", "Next question"],
  nextFault: ["Corriger la valeur", "Mend the value"],
  inTheWay: ["Ce qui bloque", "What stands in the way"],
  andMore: [(n) => `et ${n} autre${s(n)}`, (n) => `and ${n} more`],
  keyFigures: ["Chiffres clés", "Key figures"],

  toMend: ["Valeurs refusées", "Refused values"],
  holdsBack: [(n) => `${n} constat${s(n)} en attente`, (n) => `${n} finding${s(n)} waiting`],
  drawings: ["Plans des zones", "Zone drawings"],
  remedies: [(n) => (n > 1 ? "Pour y remédier, au choix" : "Pour y remédier"), (n) => (n > 1 ? "To mend it, any one of" : "To mend it")],
  goToField: ["Aller au champ", "Go to the field"],
  explain: ["Explication", "Explanation"],
  explainedElsewhere: ["détaillé dans une autre étape", "worked out in another step"],
  loading: ["Calcul en cours…", "Working…"],

  decide: ["Décider", "Decide"],
  decision: ["Décision de l'instructeur", "Reviewer's decision"],
  decisions: ["Décisions", "Decisions"],
  accept: ["Accepter", "Accept"],
  refuse: ["Refuser", "Refuse"],
  reviewer: ["Nom de l'instructeur", "Reviewer's name"],
  date: ["Date", "Date"],
  reason: ["Motif", "Reason"],
  record: ["Enregistrer la décision", "Record the decision"],
  decisionBinds: ["La décision porte sur les chiffres actuels : elle devient caduque s'ils changent.", "The decision is made on the present figures: it lapses if they change."],
  decided: [
    (accepted, who, day) => `${accepted ? "Accepté" : "Refusé"} par ${who}, le ${day}`,
    (accepted, who, day) => `${accepted ? "Accepted" : "Refused"} by ${who}, on ${day}`,
  ],
  lapsed: ["Décision caduque : les chiffres ont changé.", "Lapsed decision: the figures have changed."],
  withdraw: ["Retirer la décision", "Withdraw the decision"],
  openedReport: ["Rapport déposé", "The report that was opened"],
  rechecked: ["Les résultats ci-dessous sont recalculés d'après le projet qu'il contient.", "The results below are worked out afresh from the project that it holds."],
  carried: [
    (n) => `Il porte ${n} décision${s(n)}. Paravent ne peut pas savoir qui l${n > 1 ? "es " : "'"}a saisie${s(n)} : ne reprenez que ce qui vient de votre service.`,
    (n) => `It carries ${n} decision${s(n)}. Paravent cannot know who entered ${n > 1 ? "them" : "it"}: take over only what comes from your office.`,
  ],
  takeOver: ["Reprendre ces décisions", "Take over these decisions"],

  downloadPdf: ["Télécharger le rapport PDF", "Download the PDF report"],
  downloadProject: ["Enregistrer le projet", "Save the project"],
  otherFormats: ["Autres formats", "Other formats"],
  htmlReport: ["Page HTML", "HTML page"],
  xlsxReport: ["Classeur", "Workbook"],
  jsonReport: ["JSON", "JSON"],
  decisionsFile: ["Décisions seules", "Decisions alone"],
  requestWord: ["demande", "request"],
  reportWord: ["rapport", "report"],
  preparing: ["Préparation du fichier…", "Preparing the file…"],
  opening: ["Lecture du fichier…", "Reading the file…"],

  close: ["Fermer", "Close"],
  retry: ["Réessayer", "Try again"],
  refused: ["Opération impossible", "This cannot be done"],
  unreachable: ["Le serveur ne répond pas. Votre saisie est conservée.", "The server does not answer. Your work is kept."],
  unsaved: ["Ce navigateur ne conserve pas votre travail : enregistrez le projet avant de quitter la page.", "This browser is not keeping your work: save the project before you leave the page."],
  token: ["Code d'accès", "Access code"],
  tokenHelp: ["Ce serveur demande le code que vous a remis son administrateur.", "This server asks for the code that its administrator gave you."],
  tokenRefused: ["Ce code n'est pas reconnu.", "This code is not recognised."],
  enter: ["Continuer", "Continue"],
};

export function day(iso) {
  return state.lang === "fr" ? iso.replace(/^(\d{4})-(\d\d)-(\d\d)$/, "$3/$2/$1") : iso;
}

export function t(name, ...parts) {
  const words = WORDS[name]?.[state.lang === "fr" ? 0 : 1] ?? state.form.words[name];
  return typeof words === "function" ? words(...parts) : words;
}

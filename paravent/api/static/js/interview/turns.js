// Sending an answer to the server, and showing the screen that it sends back.

import { recheck } from "../checking.js";
import { focusTitle } from "../dom.js";
import { callJson, jsonFile, projectParts } from "../server.js";
import { change, state } from "../state.js";

let latest = 0;

/** What the user has entered on a screen, starting from the project's own values. */
function startingEntry(screen) {
  const questions = [...(screen?.questions ?? []), ...(screen?.others ?? [])];
  const rows = structuredClone(screen?.list?.rows ?? []);
  return {
    values: Object.fromEntries(questions.map(({ key, value }) => [key, value ?? undefined])),
    option: screen?.chosen ?? null,
    subjects: screen?.subjects.map((each) => each.path) ?? [],
    rows,
    some: rows.length > 0 ? true : screen?.list?.none ? false : undefined,
    unsure: false,
  };
}

/** Takes one turn. `request` holds an `answer`, or the key or the path of a screen to `show`. */
export async function takeTurn(request = {}, view = "interview") {
  const own = ++latest;
  change({ pending: true });
  try {
    const turn = jsonFile("turn.json", { progress: state.progress, ...request });
    const found = await callJson("checklist/interview", { file: projectParts().file, turn });
    if (own !== latest) return;
    if (found.refusals) {
      change({ refusals: found.refusals, pending: false, error: null });
      return document.getElementById("refusals").focus();
    }
    const { project, progress, screen } = found;
    const edited = JSON.stringify(project) !== JSON.stringify(state.project);
    const entry = startingEntry(screen);
    change({
      project, progress, view, entry, turn: found, screenKey: screen?.key ?? null, refusals: [],
      units: new Map(), error: null, pending: !screen,
      ...(edited && { opened: null, result: null }),
      ...(request.answer && { toast: null }),
    });
    focusTitle();
    if (!screen) await recheck();
  } catch (failure) {
    if (own === latest) change({ pending: false, error: failure.message });
  }
}

export const openScreen = (key) => takeTurn({ show: key ?? null });

export function setGoal(goal) {
  state.progress = { ...state.progress, goal };
  return takeTurn();
}

export function submit(action) {
  if (state.pending) return;
  const { screen } = state.turn;
  const { values, option, subjects, rows, some } = state.entry;
  // "I don't know" keeps what was known of a group, and takes back an answer that was whole.
  const retracts = action === "unknown" && screen.questions.every(({ key }) => key in values && values[key] !== undefined);
  const written = (entered, clear) => Object.fromEntries(
    Object.entries(entered).map(([key, value]) => [key, clear ? null : (value ?? null)]));
  const listed = some ? rows.map((row) => ({ was: row.was ?? null, values: written(row.values) })) : [];
  takeTurn({
    answer: {
      screen: screen.key, action, option, values: written(values, retracts),
      ...(screen.shared && { subjects }),
      ...(screen.list && { rows: listed, none: some === false && action === "answer" }),
    },
  });
}

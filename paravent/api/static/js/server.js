// Calls to the server. Addresses are relative, so the page also works under a proxy's prefix.

import { change, state } from "./state.js";
import { t } from "./translations.js";

class ServerError extends Error {
  constructor(detail, faults = []) {
    super(detail);
    this.faults = faults;
  }
}

let token = "";
try {
  token = sessionStorage.getItem("paravent-token") ?? "";
} catch {
  // If storage is blocked, the code is asked for at each visit.
}

export function useToken(typed) {
  token = typed;
  try {
    sessionStorage.setItem("paravent-token", typed);
  } catch {
    // As above.
  }
}

/** GET, or POST when there are parts. */
export async function call(route, parts = null, query = {}) {
  const address = `${route}?${new URLSearchParams({ lang: state.lang, ...query })}`;
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const request = parts ? { method: "POST", body: formData(parts), headers } : { headers };
  const response = await fetch(address, request).catch(() => null);
  if (!response) throw new ServerError(t("unreachable"));
  if (response.ok) return response;
  if (response.status === 401) change({ dialog: { kind: "token", refused: Boolean(token) } });
  const problem = await response.json().catch(() => ({}));
  throw new ServerError(problem.detail ?? t("unreachable"), problem.errors);
}

export async function callJson(route, parts, query) {
  return (await call(route, parts, query)).json();
}

function formData(parts) {
  const body = new FormData();
  for (const [name, part] of Object.entries(parts)) if (part) body.append(name, part);
  return body;
}

export function jsonFile(name, data) {
  return new File([JSON.stringify(data)], name, { type: "application/json" });
}

export function projectParts(decisions = state.decisions) {
  return {
    file: jsonFile("project.json", state.project),
    decisions: decisions.length > 0 && jsonFile("decisions.json", { format: 1, decisions }),
  };
}

/** The decisions whose finding still exists. The others are kept only for an undo. */
export function currentDecisions() {
  const keys = new Set(state.result?.findings.map((finding) => finding.key));
  return state.decisions.filter(({ clause, subject }) => keys.has(`${clause}@${subject}`));
}

// Confirming what was read from an IFC model, before the interview goes on from it.

import { button, h, picture } from "./dom.js";
import { startFromModel } from "./files.js";
import { change, state } from "./state.js";
import { t } from "./translations.js";

export function modelDialog({ project, model }) {
  const row = ([label, value, origin]) =>
    h("tr", {}, h("th", { scope: "row" }, label), h("td", {}, value, h("small", {}, origin)));
  const goOn = (goal) => () => startFromModel(project, goal);
  return [t("modelHeading"), [
    h("p", {}, t("modelHelp")),
    model.outline && picture(model.outline, t("modelOutline")),
    h("table", {}, h("tbody", {}, model.imported.map(row))),
    h("h3", {}, t("modelRemarks")),
    h("ul.notes", {}, model.remarks.map((each) => h("li", {}, each))),
    h("div.chips", {},
      state.form.schedules && button(".primary", t("confirmAndOrder"), goOn("order")),
      button(state.form.schedules ? "" : ".primary", t("confirmAndCheck"), goOn("check")),
      button(".quiet", t("notMyBuilding"), () => change({ dialog: null }))),
  ]];
}

// The rows of a dated change: one for each parameter that it sets.
import { element, setText } from "../../core/dom.js";
import { formatBriefly, formatNumber, say } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";
import { actionLink, fill, labelled } from "../../core/widgets.js";

export class Settings {
  node = element("div");
  parameters = live.answer().timeline?.parameters ?? {};

  constructor(form) {
    this.form = form;
  }

  get chosen() {
    return [...this.node.querySelectorAll("[name=parameter]")].map((select) => select.value);
  }

  unused() {
    const names = [live.answer().timeline?.lever, ...Object.keys(this.parameters)];
    return names.find((name) => name in this.parameters && !this.chosen.includes(name));
  }

  add(name) {
    const { form } = this;
    const select = element("select", { class: "box", name: "parameter" });
    for (const [group, members] of Map.groupBy(Object.entries(this.parameters), ([, item]) => item.group)) {
      const options = members.map(([value, { label }]) => element("option", { value }, label));
      select.append(element("optgroup", { label: group }, ...options));
    }
    if (!(name in this.parameters)) select.append(element("option", { value: name }, name));
    select.value = name;
    const value = form.box("value", { inputmode: "decimal" }, (text) =>
      form.type(`set.${name}`, "number", text),
    );
    const choice = element("select", { class: "box", name: "choice" });
    choice.addEventListener("change", () => {
      form.type(`set.${name}`, "number", formatNumber(Number(choice.value)));
      form.apply();
    });
    const labels = [
      labelled("entryParameter", select),
      labelled("entryValue", value),
      labelled("entryValue", choice),
    ];
    const hint = element("p", { class: "hint" });
    const forget = () => {
      form.typed.delete(`set.${name}`);
      delete form.base.set[name];
    };
    const describe = () => {
      const { unit, choices = [], only_choices: onlyChoices } = this.parameters[name] ?? {};
      [labels[1].hidden, labels[2].hidden] = [Boolean(onlyChoices), !onlyChoices];
      choice.replaceChildren(...choices.map(({ value: number, label }) => element("option", { value: number }, label)));
      choice.selectedIndex = -1;
      const before = scenario.read(`parameters.${name}`) ?? live.answer().unwritten[`parameters.${name}`];
      const opening = choices.find(({ value }) => value === before)?.label;
      const start =
        typeof before === "number" &&
        `${say("entryDayNumber")} 0: ${onlyChoices ? opening : formatBriefly(before)}`;
      const meanings = onlyChoices ? [] : choices.map(({ value: number, label }) => `${formatNumber(number)} = ${label}`);
      setText(hint, [unit, start, ...meanings].filter(Boolean).join(" · "));
      if (!(name in form.base.set)) form.type(`set.${name}`, "number", value.value);
      this.limitChoices();
    };
    select.addEventListener("change", () => {
      forget();
      // The old number is in another unit, so it is not carried over.
      [name, value.value, value.placeholder] = [select.value, "", ""];
      describe();
    });
    const remove = actionLink("entryRemove", () => {
      forget();
      node.remove();
      form.parts = form.parts.filter((part) => part.node !== node);
      this.limitChoices();
      this.node.querySelector("select").focus();
      form.apply();
    });
    const show = (entry) => {
      const written = entry.set[name];
      if (typeof written === "number") choice.value = written;
      if (typeof written === "object") value.placeholder = say("several");
      else if (written != null) fill(value, typeof written === "number" ? formatNumber(written) : written);
    };
    const node = form.part(() => [`set.${name}`], show, ...labels, hint, remove);
    this.node.append(node);
    describe();
    return select;
  }

  /** A change names each parameter once. */
  limitChoices() {
    const { chosen } = this;
    for (const option of this.node.querySelectorAll("[name=parameter] option"))
      option.disabled = !option.selected && chosen.includes(option.value);
  }
}

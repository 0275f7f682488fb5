// Saves the answer form as it is typed. A value stays in this browser until the server has confirmed it,
// so it survives a reload, a dropped connection and an expired sign-in.
"use strict";

(() => {
  const form = document.querySelector(".answer-form");
  const PAUSE = 600;
  const RETRY = 4000;
  const storageKey = `epura:${form.dataset.owner}:${form.dataset.draftUrl}`;
  const state = document.querySelector("#draft-state");
  const unsaved = new Map();
  let timer;
  let saving = false;

  function stored() {
    try {
      return JSON.parse(localStorage.getItem(storageKey)) ?? {};
    } catch {
      return {};
    }
  }

  // Field by field, since another tab may be keeping its own values under the same key.
  function remember(name, value) {
    const values = { ...stored(), [name]: value };
    try {
      const text = JSON.stringify(values);
      if (text === "{}") localStorage.removeItem(storageKey);
      else localStorage.setItem(storageKey, text);
    } catch {
      // Private browsing may refuse; the value is still in the form and in `unsaved`.
    }
  }

  function schedule(delay) {
    clearTimeout(timer);
    timer = setTimeout(save, delay);
  }

  function markEdited(field) {
    const step = field.closest(".step");
    const judged = step.querySelector(".step-verdict").dataset.judged;
    step.classList.toggle("edited", judged !== undefined && judged !== field.value);
  }

  function showEcho(name, { text, readable }) {
    const echo = document.getElementById(`echo-${name}`);
    echo.textContent = text;
    echo.classList.toggle("unreadable", !readable);
    form.elements[name].setAttribute("aria-invalid", String(!readable));
  }

  async function save() {
    if (saving || !unsaved.size) return;
    saving = true;
    const sent = new Map(unsaved);
    let trouble = "offline";
    try {
      const response = await fetch(form.dataset.draftUrl, {
        method: "POST",
        body: new URLSearchParams([...sent]),
        headers: { "X-CSRFToken": csrfToken(), "HX-Request": "true" },
        keepalive: true,
        signal: AbortSignal.timeout?.(15000),
      });
      trouble = response.status === 401 ? "signed-out" : "refused";
      if (response.ok) {
        const echoes = await response.json();
        for (const [name, value] of sent) {
          if (unsaved.get(name) !== value) continue;
          unsaved.delete(name);
          remember(name, undefined);
          if (echoes[name]) showEcho(name, echoes[name]);
        }
        trouble = "";
      }
    } catch {
      // Reported below, and tried again.
    }
    saving = false;
    showTrouble(trouble);
    state.textContent = unsaved.size ? "" : state.dataset.saved;
    if (unsaved.size) schedule(trouble ? RETRY : PAUSE);
  }

  function changed(field) {
    unsaved.set(field.name, field.value);
    remember(field.name, field.value);
    state.textContent = "";
    markEdited(field);
    schedule(PAUSE);
  }

  const markAllEdited = () => form.querySelectorAll(".step input, .step select").forEach(markEdited);

  form.addEventListener("input", ({ target }) => changed(target));
  form.addEventListener("change", () => schedule(0));
  window.addEventListener("online", () => schedule(0));
  document.addEventListener("visibilitychange", save);
  document.addEventListener("htmx:afterSettle", markAllEdited);

  for (const [name, value] of Object.entries(stored())) {
    const field = form.elements[name];
    if (!field) continue;
    field.value = value;
    changed(field);
  }
  markAllEdited();

  // On a wide screen the task has a column of its own.
  if (matchMedia("(min-width: 992px)").matches) document.querySelector(".task-aside").open = true;
})();

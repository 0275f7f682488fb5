"use strict";

// A recalculation replaces the messages but not the fields, so the fields' state is brought into line here.
function markFaultyFields() {
  for (const field of document.querySelectorAll(".bench-fields :is(input, select)")) {
    const message = document.getElementById(`${field.id}_error`);
    field.classList.toggle("is-invalid", Boolean(message));
    field.setAttribute("aria-invalid", String(Boolean(message)));
    if (message) field.setAttribute("aria-describedby", message.id);
    else field.removeAttribute("aria-describedby");
  }
}

function moveFocus() {
  const bench = document.getElementById("bench");
  if (bench.dataset.focus) document.getElementById(bench.dataset.focus)?.focus();
  bench.dataset.focus = "";
}

document.addEventListener("htmx:afterSettle", () => {
  markFaultyFields();
  moveFocus();
});
// A download is an ordinary submit, and signing in again since the page was served has changed the token.
document.addEventListener("submit", ({ target }) => {
  if (target.id === "bench") target.elements.csrfmiddlewaretoken.value = csrfToken();
});
moveFocus();

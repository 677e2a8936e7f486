"use strict";

const contextLines = 3;
const form = document.querySelector("form");

function applyFilter() {
  const isOn = name => form.elements[name].checked;
  for (const box of form.elements) {
    document.body.classList.toggle(`no-${box.name}`, !box.checked);
  }

  const files = [...document.querySelectorAll("details")];
  for (const file of files) {
    const rows = [...file.querySelectorAll(":scope > div")];
    const isMarked = rows.map(row => [...row.querySelectorAll(".note")].some(note => isOn(note.dataset.kind)));
    const showsAll = isOn("all-lines");
    file.hidden = !isMarked.includes(true);
    rows.forEach((row, i) => {
      row.hidden = !showsAll && !isMarked.slice(Math.max(0, i - contextLines), i + contextLines + 1).includes(true);
      row.classList.toggle("after-gap", i > 0 && rows[i - 1].hidden);
    });
  }

  document.getElementById("nothing").hidden = files.some(file => !file.hidden);
}

form.addEventListener("change", applyFilter);
applyFilter();

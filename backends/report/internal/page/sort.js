// A click on a column's head sorts the rows by it, and another turns the order round.
for (const table of document.querySelectorAll("table.sortable")) {
  const heads = [...table.tHead.rows[0].cells], body = table.tBodies[0];
  heads.forEach((head, column) => {
    const button = document.createElement("button");
    button.append(...head.childNodes);
    head.append(button);
    button.addEventListener("click", () => {
      const first = head.classList.contains("n") ? "descending" : "ascending";
      const second = first === "ascending" ? "descending" : "ascending";
      const order = head.getAttribute("aria-sort") === first ? second : first;
      heads.forEach(other => other.removeAttribute("aria-sort"));
      head.setAttribute("aria-sort", order);
      const compare = (a, b) => (a.dataset.value ?? 0) - (b.dataset.value ?? 0) ||
        a.textContent.localeCompare(b.textContent, undefined, {numeric: true});
      const sign = order === "ascending" ? 1 : -1;
      const rows = [...body.querySelectorAll("tr:not(.total)")];
      body.prepend(...rows.sort((a, b) => sign * compare(a.cells[column], b.cells[column])));
    });
  });
}

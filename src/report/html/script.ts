/** What runs in the page: drawing diffs as they come into view, going to a finding's line, and the filter. */
export const script = String.raw`
const diffs = JSON.parse(document.getElementById("diffs").textContent);
const sections = [...document.querySelectorAll("section")];
const links = [...document.querySelectorAll("nav li")];
const indexes = new Map(sections.map((section, index) => [section, index]));
const TYPES = { "+": "insert", "-": "delete", " ": "context" };
// Two columns need the room that the file list leaves.
const wide = matchMedia("(min-width: 1200px)");

function toBlock({ oldStart, oldLines, newStart, newLines, lines }) {
  let oldNumber = oldStart;
  let newNumber = newStart;
  return {
    oldStartLine: oldStart,
    newStartLine: newStart,
    header: "@@ -" + oldStart + "," + oldLines + " +" + newStart + "," + newLines + " @@",
    lines: lines.map((content) => ({
      content,
      type: TYPES[content[0]],
      oldNumber: content[0] === "+" ? undefined : oldNumber++,
      newNumber: content[0] === "-" ? undefined : newNumber++,
    })),
  };
}

function draw(section) {
  const target = section.querySelector(".diff");
  if (!target || target.firstChild) return;
  const blocks = diffs[indexes.get(section)].map(toBlock);
  const file = { oldName: "", newName: "", language: "", isCombined: false, blocks };
  const hasTwoSides = diffs[indexes.get(section)].some(({ oldLines, newLines }) => oldLines > 0 && newLines > 0);
  const layout = wide.matches && hasTwoSides ? { outputFormat: "side-by-side", matching: "lines" } : {};
  const { bottom } = section.getBoundingClientRect();
  target.innerHTML = Diff2Html.html([file], { ...layout, wrapLines: true, drawFileList: false });
  target.style.minHeight = "";
  // Wrapped lines need more room than was kept, and must not push away what is being read below.
  if (bottom <= 0) scrollBy(0, section.getBoundingClientRect().bottom - bottom);
  observer.unobserve(section);
}

const observer = new IntersectionObserver(
  (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target)),
  { rootMargin: "600px" },
);
sections.forEach((section) => observer.observe(section));

wide.addEventListener("change", () => {
  for (const target of document.querySelectorAll(".diff:not(:empty)")) {
    target.style.minHeight = target.offsetHeight + "px";
    target.replaceChildren();
    observer.observe(target.closest("section"));
  }
});

// A finding outside every hunk is shown by its code frame instead.
function showFinding() {
  const finding = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (!finding?.matches(".finding")) return;
  const section = finding.closest("section");
  draw(section);
  const numberIn = (row) => row.querySelectorAll(".d2h-code-side-linenumber, .line-num1, .line-num2")[finding.dataset.side];
  const rows = [...section.querySelectorAll("tr")];
  const target = rows.find((row) => numberIn(row)?.textContent.trim() === finding.dataset.line) ?? finding;
  document.querySelector(".current")?.classList.remove("current");
  target.classList.add("current");
  target.scrollIntoView({ block: "center" });
}
addEventListener("hashchange", showFinding);
addEventListener("load", showFinding);

const filter = document.getElementById("filter");
function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/);
  const matches = (section, id) => {
    const text = [section.dataset.path, section.dataset.transforms, id].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const withFinding = new Set();
  for (const group of document.querySelectorAll(".group")) {
    for (const item of group.querySelectorAll("li")) {
      const section = sections[item.dataset.file];
      item.hidden = !matches(section, item.dataset.id);
      if (!item.hidden) withFinding.add(section);
    }
    group.hidden = !group.querySelector("li:not([hidden])");
  }
  sections.forEach((section, index) => {
    section.hidden = links[index].hidden = !withFinding.has(section) && !matches(section, "");
  });
  const shown = sections.filter((section) => !section.hidden).length;
  document.getElementById("shown").textContent = shown + " of " + sections.length + " files shown";
}
filter.addEventListener("input", applyFilter);
applyFilter();
`;

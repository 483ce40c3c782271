// Without this script, and on paper, all the steps are shown one under another.
const steps = [...document.querySelectorAll("section")];
const chapters = [...document.querySelectorAll(".chapters a")];
const [back, jump, next] = ["back", "jump", "next"].map((id) => document.getElementById(id));
let current = 0;

function show(index) {
  current = Math.max(0, Math.min(index, steps.length - 1));
  steps.forEach((step, i) => (step.hidden = i !== current));
  chapters.forEach((link, i) => {
    link.ariaCurrent = i === Number(steps[current].dataset.chapter) ? "step" : null;
  });
  jump.selectedIndex = current;
  back.disabled = current === 0;
  next.disabled = current === steps.length - 1;
  scrollTo(0, Math.min(scrollY, document.querySelector("header").offsetHeight));
}

function go(index) {
  show(index);
  history.replaceState(null, "", `#${steps[current].dataset.step}`);
}

function followAddress() {
  show(steps.findIndex((step) => `#${step.dataset.step}` === location.hash));
}

function save(step) {
  const picture = new XMLSerializer().serializeToString(step.querySelector("svg"));
  const link = document.createElement("a");
  link.href = `data:image/svg+xml,${encodeURIComponent(picture)}`;
  link.download = `${step.dataset.step}.svg`;
  link.click();
}

back.onclick = () => go(current - 1);
next.onclick = () => go(current + 1);
jump.onchange = () => go(jump.selectedIndex);
steps.forEach((step) => (step.querySelector(".save button").onclick = () => save(step)));
addEventListener("hashchange", followAddress);
addEventListener("keydown", (event) => {
  const targets = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: steps.length };
  if (event.key in targets && !(event.altKey || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    go(targets[event.key]);
  }
});
document.querySelector(".controls").hidden = false;
followAddress();

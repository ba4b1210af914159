// What the pages gain from JavaScript. Each of them can be read without it.

// An old address leads on to the place that its anchor links to.
function followMove(links) {
  const anchor = decodeURIComponent(location.hash.slice(1));
  location.replace((links.find((link) => link.id === anchor) ?? links[0]).href);
}

// A slider shows one of the frames that docs/tools/charts.py computed.
function enableSlider(figure) {
  const frames = JSON.parse(figure.querySelector("script").textContent);
  const input = figure.querySelector("input");
  function show() {
    const { value, outlines, seats, says } = frames[input.value];
    for (const [kind, d] of Object.entries(outlines)) {
      figure.querySelector(`path.${kind}`).setAttribute("d", d);
    }
    figure.querySelector(".value").textContent = value;
    figure.querySelector(".says").textContent = says;
    figure.querySelector(".won").replaceChildren(...seats.map(seat));
    input.setAttribute("aria-valuetext", `${value}. ${says}`);
  }
  input.addEventListener("input", show);
  input.hidden = false;
  show();
}

function seat(list) {
  const item = document.createElement("li");
  item.textContent = item.dataset.list = list;
  return item;
}

// Whatever scrolls sideways on a narrow screen must be within reach of the keyboard.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
});

const moved = [...document.querySelectorAll(".moved a")];
if (moved.length) followMove(moved);
document.querySelectorAll(".slider").forEach(enableSlider);
addEventListener("load", () => {
  const wide = "pre > code, .formula, .md-typeset__scrollwrap, .drawing";
  document.querySelectorAll(wide).forEach((box) => scrollers.observe(box));
});

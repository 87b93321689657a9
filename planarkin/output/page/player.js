// Shows the stored frame that the slider points at. Every number is worked out beforehand.
"use strict";
(() => {
  const player = document.getElementById("player");
  const slider = document.getElementById("position");
  const button = document.getElementById("play");
  const caption = document.getElementById("caption");
  const frames = player.querySelectorAll("template.frame");
  const views = player.querySelectorAll(".view");
  const LAP = 6000; // milliseconds from end to end
  const labels = [button.textContent, button.dataset.pause];
  let timer = null;
  let way = 1;

  function show() {
    const [words, ...pictures] = frames[slider.valueAsNumber].content.cloneNode(true).children;
    slider.setAttribute("aria-valuetext", words.textContent);
    caption.replaceChildren(...words.childNodes);
    views.forEach((view, index) => view.replaceChildren(pictures[index]));
  }

  function advance() {
    const next = slider.valueAsNumber + way;
    if (player.dataset.ends === "turn back" && (next < 0 || next >= frames.length)) {
      way = -way;
    }
    slider.value = (slider.valueAsNumber + way) % frames.length;
    show();
  }

  function play(wanted) {
    clearInterval(timer);
    timer = wanted ? setInterval(advance, LAP / frames.length) : null;
    button.textContent = labels[Number(wanted)];
  }

  button.addEventListener("click", () => play(timer === null));
  slider.addEventListener("input", () => {
    play(false);
    show();
  });
})();

// Starts the page, and starts the view anew after each swap.

import { buildStage } from "./build-stage.js";
import { reveal } from "./dom.js";
import { numberLines, startEditor } from "./editor.js";
import { startFiles } from "./files.js";
import { glrStage } from "./glr-stage.js";
import { mountGrids, startGrids } from "./grid.js";
import { startHighlighting } from "./highlight.js";
import { startMenus } from "./menus.js";
import { startNavigation } from "./navigation.js";
import { parseStage } from "./parse-stage.js";
import { loadParts } from "./parts.js";
import { mountPractice, startPractice } from "./practice.js";
import { startPrinting } from "./printing.js";
import { mountPreview, startSharing } from "./sharing.js";
import { mountTransport } from "./transport.js";
import { mountViewport } from "./viewport.js";
import { mountWhy, startWhy } from "./why.js";

const STAGES = { parse: parseStage, build: buildStage, glr: glrStage };

const mounted = new WeakSet();
let lifetime = new AbortController();

function mountDrawings() {
  for (const viewport of document.querySelectorAll(".viewport")) {
    if (mounted.has(viewport)) continue;
    mounted.add(viewport);
    mountViewport(viewport);
    reveal(viewport.querySelector(".canvas"), viewport.querySelector(".chosen") ?? viewport.querySelector(".node"));
  }
}

function mountView(followedLink) {
  lifetime.abort();
  lifetime = new AbortController();
  numberLines();
  mountDrawings();
  mountWhy(followedLink);
  mountGrids();
  mountPreview();
  mountPractice();
  for (const sheet of document.querySelectorAll("#view > .sheet")) reveal(sheet, sheet.querySelector("[aria-current]"));
  const player = document.querySelector("[data-player]:not([inert] *)");
  const transport = player && mountTransport(player, STAGES[player.dataset.player](player), lifetime.signal);
  loadParts(lifetime.signal, () => {
    mountDrawings();
    transport?.redraw();
  });
}

startNavigation(mountView);
startEditor();
startFiles();
startWhy();
startGrids();
startSharing();
startPractice();
startPrinting();
startMenus();
startHighlighting();
mountView(true);

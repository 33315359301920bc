// Starts the page. Each `start` function runs once, and each `mount` function runs again after every swap.

import { mountAutomata } from "./automaton.js";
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
import { mountPreview } from "./preview.js";
import { startPrinting } from "./printing.js";
import { startSharing } from "./sharing.js";
import { mountTransport } from "./transport.js";
import { mountTrees } from "./tree.js";
import { viewportOf } from "./viewport.js";
import { lightAnswer, mountWhy, startWhy } from "./why.js";

const STAGES = { parse: parseStage, build: buildStage, glr: glrStage };

/** This is aborted when the view is replaced, which ends the old view's listeners, animations and requests. */
let viewLifetime = new AbortController();

/** Makes each new drawing movable. */
function mountDrawings() {
  mountAutomata();
  for (const viewport of document.querySelectorAll(".viewport")) {
    viewportOf(viewport);
  }
  mountTrees(document);
}

function revealCurrentRows() {
  for (const sheet of document.querySelectorAll("#view > .sheet")) {
    reveal(sheet, sheet.querySelector("[aria-current]"));
  }
}

/** Returns the transport of the view's player, or null if the view has no player. */
function mountPlayer(signal) {
  const player = document.querySelector("[data-player]:not([inert] *)");
  if (!player) return null;
  const createStage = STAGES[player.dataset.player];
  return mountTransport(player, createStage(player), signal);
}

function mountView(followedLink) {
  viewLifetime.abort();
  viewLifetime = new AbortController();
  numberLines();
  mountDrawings();
  mountWhy(followedLink);
  mountGrids();
  mountPreview();
  mountPractice();
  revealCurrentRows();
  const transport = mountPlayer(viewLifetime.signal);
  lightAnswer();
  loadParts(viewLifetime.signal, () => {
    mountDrawings();
    transport?.redraw();
    lightAnswer();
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

// Keeps one tree whole and readable in its viewport, and lets the user open its folds.

import { element } from "./dom.js";
import { drawTree } from "./tree-drawing.js";
import { forestAt, nodesToOpen } from "./tree-folds.js";
import {
  foldedPicture,
  foldedScale,
  growingPicture,
  leastWholeScale,
  roomAt,
  unfoldedPicture,
  wholePicture,
  widthForMarks,
} from "./tree-frames.js";
import { readTree } from "./tree-layout.js";
import { refit, viewportOf } from "./viewport.js";
import { roomIn, typeScale } from "./zoomable.js";

export class TreeView {
  constructor(svg) {
    this.svg = svg;
    this.canvas = svg.closest(".canvas");
    this.viewport = svg.closest(".viewport");
    this.tree = readTree(svg);
    this.step = 0;
    this.box = { width: 0, height: 0 };
    this.places = [];
    this.isHandleLit = false;
    /** This is the picture of the whole tree, if the box has room for it. It serves for every step. */
    this.whole = null;
    this.isAllUnfolded = false;
    this.closeFolds();
    this.claimWidthInPair();

    this.button = element("button", "fold-switch");
    this.button.type = "button";
    this.button.hidden = true;
    this.button.addEventListener("click", () => this.switchFolding());
    this.viewport.querySelector(".zoom").prepend(this.button);
    svg.addEventListener("click", (event) => this.openFoldAt(event));
    svg.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") this.openFoldAt(event);
    });
    new ResizeObserver(() => requestAnimationFrame(() => this.followBox())).observe(this.viewport);
  }

  /** Two trees that are compared stand one above the other if either needs more than half of their width. */
  claimWidthInPair() {
    const pair = this.svg.closest("[data-tree-pair]");
    if (!pair) return;
    const claimed = Number.parseFloat(pair.style.getPropertyValue("--width-for-marks")) || 0;
    pair.style.setProperty("--width-for-marks", `${Math.max(claimed, widthForMarks(this.tree))}px`);
  }

  /** These are the nodes that the next step joins under a new one. */
  get handle() {
    return this.tree.nodes.find((node) => node.step === this.step + 1)?.children ?? [];
  }

  get isOpenedByUser() {
    return this.isAllUnfolded || this.isStackOpened || this.opened.size > 0;
  }

  showStep(step) {
    if (step !== this.step) this.closeFolds();
    this.step = step;
    this.isHandleLit = false;
    const hasRedrawn = this.followBox();
    if (!hasRedrawn && !this.whole && !this.isAllUnfolded) this.draw();
    this.markNodes();
    if (this.opened.size === 0 && !this.isStackOpened) this.revealNewest();
  }

  lightHandle(isLit) {
    this.isHandleLit = isLit;
    this.markNodes();
  }

  /** Draws the tree again if its box has changed, and returns whether it has. A hidden box has no size. */
  followBox() {
    const box = roomIn(this.canvas);
    const isSame = box.width === this.box.width && box.height === this.box.height;
    if (isSame || box.width === 0 || box.height === 0) return false;
    this.box = box;
    this.whole = wholePicture(this.tree, box);
    this.draw();
    return true;
  }

  draw() {
    if (this.box.width === 0) return;
    const { layout, frame } = this.picture();
    const oldViewBox = this.svg.getAttribute("viewBox");
    const hadFocus = this.svg.contains(document.activeElement);
    drawTree(this.svg, layout, frame);
    if (hadFocus) this.canvas.focus({ preventScroll: true });
    this.places = layout.places;
    this.markNodes();

    const isOpened = !this.whole && this.isOpenedByUser;
    this.button.textContent = isOpened ? "Fold to fit" : "Unfold all";
    this.button.hidden = !isOpened && !this.svg.querySelector(".folded");
    // What the user has opened stays readable, and is panned. So are marked nodes that are far too many for the box.
    const readable = foldedScale() / typeScale();
    this.viewport.dataset.least = isOpened ? readable : leastWholeScale(this.tree) / Math.sqrt(typeScale());
    this.viewport.dataset.partScale = readable;
    if (this.svg.getAttribute("viewBox") !== oldViewBox) refit(this.svg);
  }

  picture() {
    if (this.whole) return this.whole;
    if (this.isAllUnfolded) return unfoldedPicture(this.tree);
    if (this.tree.lastStep === 0) return foldedPicture(this.tree, this.opened, this.box);
    return growingPicture(this.tree, this, this.box);
  }

  markNodes() {
    const litNodes = new Set(this.isHandleLit ? this.handle : []);
    for (const { node, group } of this.places) {
      group.classList.toggle("unborn", node.step > this.step);
      group.classList.toggle("newest", node.step === this.step && this.step > 0);
      group.classList.toggle("in-handle", litNodes.has(node));
    }
    const hasCircle = this.svg.querySelector(".tree-node:not(.unborn) > .step-number") !== null;
    this.svg.querySelector(".legend")?.classList.toggle("unborn", !hasCircle);
  }

  /** Scrolls a tree that is larger than its box. Before the first step, it shows where the first node will be. */
  revealNewest() {
    const born = this.places.filter(({ node }) => node.step <= Math.max(this.step, 1));
    const newest = born.findLast(({ node }) => node.step === this.step) ?? born.at(-1);
    if (newest) this.reveal([newest.node]);
  }

  closeFolds() {
    this.opened = new Set();
    this.isStackOpened = false;
  }

  switchFolding() {
    this.isAllUnfolded = !this.isOpenedByUser;
    this.closeFolds();
    this.draw();
    this.revealNewest();
  }

  openFoldAt(event) {
    const group = event.target.closest(".folded");
    if (!group) return;
    // The space bar would otherwise also start the player.
    event.preventDefault();
    event.stopPropagation();
    const { node } = this.places.find((place) => place.group === group);
    if (node.cutAbove) {
      this.isAllUnfolded = true;
      this.draw();
      this.reveal(node.children);
      return;
    }
    if (node.leftOut) {
      this.isStackOpened = true;
      this.draw();
      this.reveal([forestAt(this.tree, this.step).roots[node.leftOut - 1]]);
      return;
    }
    const nodes = nodesToOpen(node, roomAt(this.box, foldedScale()));
    for (const inner of nodes) this.opened.add(inner);
    this.draw();
    this.reveal(nodes);
  }

  /** Scrolls to some nodes and their children. If those have no room, it scrolls to the last of the nodes. */
  reveal(nodes) {
    const wanted = new Set(nodes.flatMap((node) => [node, ...node.children]));
    const shown = this.places.filter(({ node }) => wanted.has(node));
    const last = shown.find(({ node }) => node === nodes.at(-1));
    viewportOf(this.svg).follow(
      shown.map(({ group }) => group),
      [last?.group.querySelector("rect")],
    );
  }
}

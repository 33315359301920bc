// The panel that answers "why?" takes the focus when it opens, and gives the focus back when it closes.
// Meanwhile, whatever it speaks of is lit and kept in sight.

import { currentView } from "./address.js";
import { fillPath, lightPath } from "./answer-path.js";
import { placeAnswer, restoreViewTop, showSubject, viewTop } from "./answer-room.js";
import { currentQuestion, linksTo } from "./questions.js";

/** While one of these has the focus, the user is busy with it, so the panel does not take the focus. */
const KEEPS_FOCUS = "input, textarea, .why *, :is(#view, #options) [data-keeps-step]";

/** An answer links to further questions. The focus returns to the question that was asked in the view. */
let firstQuestion = null;
/** This says where the view was when the user last clicked a link that opens or closes an answer. */
let beforeClick = null;

function answerPanel() {
  return document.querySelector(".answering");
}

function handleOpenPanel(panel, followedLink) {
  const question = currentQuestion();
  if (question) {
    firstQuestion ??= question;
    markAsked(question);
  }
  if (followedLink && !document.activeElement.matches(KEEPS_FOCUS)) panel.focus({ preventScroll: true });
}

function handleClosedPanel(followedLink) {
  if (firstQuestion && followedLink && document.activeElement.id === "work") linksTo(firstQuestion)[0]?.focus();
  firstQuestion = null;
}

function markAsked(question) {
  const links = linksTo(question);
  for (const link of links) {
    link.classList.add("asked");
  }
  return links;
}

export function mountWhy(followedLink) {
  fitAnswer();
  if (beforeClick?.view === currentView()) restoreViewTop(beforeClick.top);
  beforeClick = null;
  const panel = document.querySelector(".why");
  if (panel) {
    handleOpenPanel(panel, followedLink);
  } else {
    handleClosedPanel(followedLink);
  }
}

/** Lights what the open answer speaks of. It is called after every swap, and whenever a late part arrives. */
export function lightAnswer() {
  const panel = answerPanel();
  const question = currentQuestion();
  if (!panel || !question) return;
  // A player may have scrolled the rules, or added to their column, since the answer was mounted.
  placeAnswer(panel);
  const path = JSON.parse(panel.dataset.path ?? "null");
  if (path) fillPath(path);
  const asked = markAsked(question);
  const rows = path ? lightPath(path, asked) : [];
  // The same question may stand in several places, of which the user has clicked one.
  const shown = [...asked, ...linksTo(firstQuestion ?? question)].filter((link) => link.getClientRects().length > 0);
  const subject = shown.find((link) => link.matches(":hover")) ?? shown[0];
  if (subject) showSubject(subject, rows);
}

function fitAnswer() {
  placeAnswer(answerPanel());
}

export function startWhy() {
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !document.querySelector(".menu[open]")) document.getElementById("why-close")?.click();
  });
  document.addEventListener("click", (event) => {
    const isNewQuestion = event.target.closest("#view a[href*='why=']");
    if (isNewQuestion) firstQuestion = null;
    if (isNewQuestion || event.target.closest("#why-close")) beforeClick = { view: currentView(), top: viewTop() };
  });
  // The room changes with the window, and when the editor's column is resized or folded.
  const observer = new ResizeObserver(() => requestAnimationFrame(fitAnswer));
  observer.observe(document.getElementById("work"));
}

"""Measures text as the browser has drawn it: how large it is, and whether any of it is cut off."""

from typing import NamedTuple

# A text is whole if it lies inside the window, and inside every ancestor that clips its content.
# A scroll bar hides text too.
_MEASURE = """(root) => {
    const SLACK = 1;
    const isInside = (inner, outer) =>
        inner.left >= outer.left - SLACK && inner.right <= outer.right + SLACK &&
        inner.top >= outer.top - SLACK && inner.bottom <= outer.bottom + SLACK;
    const withoutScrollBars = (element) => {
        const { left, top, right, bottom } = element.getBoundingClientRect();
        const scrolls = ["auto", "scroll"].includes(getComputedStyle(element).overflowY);
        if (!scrolls) return { left, top, right, bottom };
        const barWidth = element.offsetWidth - element.clientWidth - 2 * element.clientLeft;
        const barHeight = element.offsetHeight - element.clientHeight - 2 * element.clientTop;
        return { left, top, right: right - barWidth, bottom: bottom - barHeight };
    };
    const isWhole = (element, box) => {
        for (let outer = element; outer !== document.body; outer = outer.parentElement) {
            const clips = getComputedStyle(outer).overflow !== "visible";
            if (clips && !isInside(box, withoutScrollBars(outer))) return false;
        }
        return isInside(box, { left: 0, top: 0, right: innerWidth, bottom: innerHeight });
    };
    const texts = [];
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
        const element = node.parentElement;
        const style = getComputedStyle(element);
        const range = document.createRange();
        range.selectNodeContents(node);
        const box = range.getBoundingClientRect();
        const isShown = box.width > 0 && style.visibility === "visible" && !element.closest(".unseen");
        if (!isShown || !node.data.trim()) continue;
        const matrix = element.getScreenCTM?.();
        const scale = matrix ? Math.hypot(matrix.a, matrix.b) : 1;
        texts.push([node.data, parseFloat(style.fontSize) * scale, isWhole(element, box)]);
    }
    return texts;
}"""


class Legibility(NamedTuple):
    smallest: float
    """The smallest text has this size, in pixels of the screen."""
    whole: list[str]
    cut_off: list[str]
    """These texts cannot be read in full without scrolling."""


def legibility(locator):
    """Measure all the text in one element, which may be HTML or SVG. It is an error if there is none."""
    texts = locator.evaluate(_MEASURE)
    assert texts, "The element shows no text."
    return Legibility(
        smallest=min(size for _, size, _ in texts),
        whole=[text for text, _, is_whole in texts if is_whole],
        cut_off=[text for text, _, is_whole in texts if not is_whole],
    )

"""Records the README's animation, for `make pictures`: the first example, played step by step."""

import io

from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tests.support.server import running
from tests.support.tools import PROJECT, chromium

STEP_MILLISECONDS = 1300
END_MILLISECONDS = 3500
# The animation opens on a step that shows something, because some viewers show only its first picture.
COVER_STEP = 6


def pictures_of_the_steps(page):
    last_step = int(page.locator('.transport [type="range"]').get_attribute("max"))
    pictures = []
    for step in range(last_step + 1):
        expect(page.locator("[data-counter]")).to_have_text(str(step))
        pictures.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
        page.keyboard.press("ArrowRight")
    return pictures


def save_animation(pictures, path):
    """All pictures share one palette, so that the file needs to store only what changes."""
    width, height = pictures[0].size
    strip = Image.new("RGB", (width, height * len(pictures)))
    for place, picture in enumerate(pictures):
        strip.paste(picture, (0, place * height))
    palette = strip.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1_000_000)
    shown = [pictures[COVER_STEP], *pictures]
    cover, *rest = [picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in shown]
    durations = [STEP_MILLISECONDS] * len(rest) + [END_MILLISECONDS]
    cover.save(path, save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    with running() as (_, client), sync_playwright() as playwright:
        page = chromium(playwright).new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        page.goto(str(client.base_url))
        save_animation(pictures_of_the_steps(page), PROJECT / "docs/images/walkthrough.gif")

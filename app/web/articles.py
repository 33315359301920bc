"""The routes of the pages that do not depend on the user's grammar: the help and the lessons."""

from http import HTTPStatus

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import HTMLResponse

from app.web.help import notation_examples
from app.web.lessons import glossary, lesson_after, lessons_by_name
from app.web.templating import render_article

router = APIRouter(include_in_schema=False)


@router.get("/help")
async def help_page() -> Response:
    return HTMLResponse(render_article("help.html", root="./", examples=notation_examples()))


@router.get("/lessons")
async def lesson_index() -> Response:
    lessons = lessons_by_name().values()
    return HTMLResponse(render_article("lessons.html", root="./", lessons=lessons, glossary=glossary()))


@router.get("/lessons/{name}")
async def lesson_page(name: str) -> Response:
    lesson = lessons_by_name().get(name)
    if lesson is None:
        raise HTTPException(HTTPStatus.NOT_FOUND)
    html = render_article("lesson.html", root="../", lesson=lesson, next_lesson=lesson_after(lesson))
    return HTMLResponse(html)

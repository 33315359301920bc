"""The description of the Build tab."""

from app.model.export_options import Subject
from app.tabs.build.options import BuildOptions
from app.tabs.build.page import build_page, plan_build_diagram
from app.tabs.description import Tab, every_method

BUILD_TAB = Tab(
    name="build",
    title="Build",
    options=BuildOptions,
    applies_to=every_method,
    exports=lambda document: (Subject.BUILD_SLIDES,),
    build_page=build_page,
    template="tabs/build.html",
    plan_diagram=plan_build_diagram,
    has_player=True,
)

"""The tabs of the workbench, with a folder for each.

In a tab's folder, `options.py` holds the options that it reads from the address, `page.py` builds the
page model that its template shows, and `tab.py` describes the tab to the rest of the app. `registry.py`
lists the descriptions.
"""

"""The buttons at the top of a page. Each appears only if it has somewhere to lead."""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from relcore.book._inputs import sources
from relcore.book._inputs.settings import configuration, setting

_HOSTS = ("github", "gitlab", "bitbucket")  # those whose addresses the theme can write


def _link_repository(app: Sphinx, config: Any) -> None:
    root, options = Path(app.srcdir), config.html_theme_options
    repository, settings = sources.provenance(root)["repository"], configuration(root)
    if not repository:
        return
    host = repository.rsplit("/", 2)[0].lower()
    if not (options.get("repository_provider") or any(name in host for name in _HOSTS)):
        options["repository_url"] = ""  # the theme would refuse it
        link = {"name": "Source", "url": repository, "icon": "fa-brands fa-git-alt"}
        options.setdefault("icon_links", [link])
        return
    top = next((folder for folder in (root, *root.parents) if (folder / ".git").exists()), root)
    inside = "/".join(root.relative_to(top).parts)
    options["repository_url"] = repository
    options["repository_branch"] = setting(settings, "repository.branch") or "main"
    options["path_to_docs"] = setting(settings, "repository.path_to_book") or inside
    options["use_repository_button"] = setting(settings, "html.use_repository_button") is not False
    options.setdefault("use_source_button", True)
    # Without the first, Binder would lack relcore; without the second, it would open plain text.
    if all((top / name).is_file() for name in ("environment.yml", "postBuild")):
        binder = {"binderhub_url": "https://mybinder.org", "notebook_interface": "jupyterlab"}
        options["launch_buttons"] = binder | (settings.get("launch_buttons") or {})


def _offer_pdf(app: Sphinx, page: str, template: str, context: Any, tree: Any) -> None:
    for group in context.get("header_buttons", []):
        if group.get("label") == "download-buttons" and app.config.relcore_pdf:
            button = {"type": "link", "url": context["pathto"](app.config.relcore_pdf, 1)}
            button |= {"text": "Whole book", "tooltip": "Download the book as a PDF"}
            group["buttons"].append(button | {"icon": "fas fa-book", "label": "download-book"})


def _drop_thebe(app: Sphinx, page: str, template: str, context: Any, tree: Any) -> None:
    """Drop repeated scripts, and those of an unused live-code button, which raise errors."""
    used = setting(app.config.html_theme_options, "launch_buttons.thebe")
    scripts = context["script_files"]
    kept = {(str(s.filename), s.attributes.get("body")): s for s in scripts}
    scripts[:] = [script for key, script in kept.items() if used or "thebe" not in str(key).lower()]


def setup(app: Sphinx) -> None:
    app.add_config_value("relcore_pdf", "", "html")
    app.connect("config-inited", _link_repository)
    app.connect("html-page-context", _offer_pdf, priority=900)
    app.connect("html-page-context", _drop_thebe, priority=900)

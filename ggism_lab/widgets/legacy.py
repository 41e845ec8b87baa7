"""What all the lessons' widgets share."""

import base64
from collections.abc import Callable, Iterable
from typing import Any

import ipywidgets

from ..matching import Matching
from ..tables import escape, listed
from .legacy_picture import Picture, still

FIT = {"description_width": "initial"}
_ALERT = "border-left:4px solid #C8330F;padding:2px 8px;white-space:pre-wrap;max-height:160px;overflow-y:auto"


class Text(ipywidgets.HTML):
    """A paragraph that reserves its lines, so that nothing jumps when the words change."""

    def __init__(self, lines: int = 0) -> None:
        super().__init__(layout={"min_height": f"{20 * lines}px", "margin": "2px"})

    def say(self, html: str, style: str = "") -> None:
        self.value = html and f'<div style="font-size:14px;line-height:20px;{style}">{html}</div>'


class LessonWidget(ipywidgets.VBox):
    """Controls and views. A subclass connects its controls with `watch`, and redraws in `refresh`."""

    def __init__(self) -> None:
        super().__init__()
        self.message = Text()
        self._picture_rows: list[tuple[Picture, ...]] = []
        self._is_busy = False

    def refresh(self) -> None:
        raise NotImplementedError

    def pictures(self, *pictures: Picture) -> ipywidgets.HBox:
        self._picture_rows.append(pictures)
        return ipywidgets.HBox(pictures, layout={"align_items": "flex-start"})

    def watch(self, control: ipywidgets.Widget, action: Callable[[], object] = lambda: None) -> Any:
        """When the control is used, do the action and refresh. Controls that the action sets stay quiet."""

        def respond(_: object) -> None:
            if self._is_busy:
                return
            self._is_busy = True
            try:
                action()
                self.refresh()
                self.message.say("")
            except Exception as error:  # JupyterLab would show it only in its log console
                cause = str(error) if isinstance(error, ValueError) else f"{type(error).__name__}: {error}"
                self.message.say(f'<span role="alert">{escape(cause)}</span>', _ALERT)
            finally:
                self._is_busy = False

        if isinstance(control, ipywidgets.Button):
            control.on_click(respond)
        else:
            control.observe(respond, "value")
        return control

    def button(self, text: str, action: Callable[[], object]) -> ipywidgets.Button:
        return self.watch(ipywidgets.Button(description=text, layout={"width": "auto"}), action)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """Add a picture, for a saved notebook to show until it is run."""
        picture = base64.b64encode(still(self._picture_rows)).decode()
        return {**super()._repr_mimebundle_(**options), "image/png": picture, "text/plain": repr(self)}

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: run this cell in JupyterLab to use it>"


def discard(widget: ipywidgets.Widget) -> None:
    """ipywidgets keeps a widget alive until it is closed, and closing a box leaves its children open."""
    for child in getattr(widget, "children", ()):
        discard(child)
    widget.close()


def row(*controls: ipywidgets.Widget) -> ipywidgets.HBox:
    return ipywidgets.HBox(controls, layout={"flex_flow": "row wrap", "align_items": "center"})


def dropdown(description: str, options: Iterable[Any], **settings: Any) -> ipywidgets.Dropdown:
    layout = {"width": "auto", "margin": "2px 12px 2px 2px"}
    return ipywidgets.Dropdown(
        description=description, options=list(options), style=FIT, layout=layout, **settings
    )


def slider(description: str, value: float, low: float, high: float, step: float) -> ipywidgets.FloatSlider:
    return ipywidgets.FloatSlider(
        value, min=low, max=high, step=step, description=description, style=FIT, layout={"width": "95%"}
    )


def chip(text: str, is_marked: bool) -> str:
    look = "rgba(240,200,0,0.4);font-weight:bold" if is_marked else "rgba(128,128,128,0.15)"
    box = "display:inline-block;padding:0 6px;margin:1px 2px"
    return f'<span style="{box};background:{look}">{escape(text)}</span>'


def gains_and_losses(before: Matching, after: Matching) -> str:
    gained, lost = after.changes_from(before)
    return f"{escape(listed(gained, 8))} <b>gained</b>; {escape(listed(lost, 8))} <b>lost</b>."

"""The system's Firefox, driven by WebDriver BiDi, since Playwright needs a build of its own."""

import json
import shutil
import subprocess
import time
from contextlib import closing, contextmanager
from itertools import count

import websocket

FIREFOX = next(filter(None, map(shutil.which, ["firefox-esr", "firefox"])), None)
SECONDS_TO_WAIT = 420  # starting Python here takes half a minute of a processor, which may be shared
HOME, RIGHT, ENTER = "\ue011", "\ue014", "\ue007"  # WebDriver's names for these keys


class Firefox:
    def __init__(self, socket):
        self.socket, self.ids, self.errors = socket, count(), []
        self.call("session.new", capabilities={})
        self.call("session.subscribe", events=["log.entryAdded"])
        self.tab = self.call("browsingContext.create", type="tab")["context"]

    def call(self, method, **params):
        number = next(self.ids)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := json.loads(self.socket.recv())).get("id") != number:
            if message["params"]["level"] == "error":
                self.errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def open(self, url):
        self.call("browsingContext.navigate", context=self.tab, url=url, wait="complete")
        self.wait_for("!document.querySelector('.ggism-widget:not([data-ready])')")

    def _evaluate(self, expression):
        target = {"context": self.tab}
        reply = self.call("script.evaluate", expression=expression, target=target, awaitPromise=True)
        assert reply["type"] == "success", reply
        return reply["result"]

    def value(self, expression):
        return json.loads(self._evaluate(f"JSON.stringify(({expression}) ?? null)")["value"])

    def wait_for(self, expression):
        return _eventually(lambda: self.value(expression), expression)

    def text(self, selector):
        return self.value(f"document.querySelector({json.dumps(selector)}).textContent")

    def click(self, selector):
        element = f"document.querySelector({json.dumps(selector)})"
        node = self._evaluate(
            f"scrollBy(0, {element}.getBoundingClientRect().y - innerHeight / 2), {element}"
        )
        origin = {"type": "element", "element": {"sharedId": node["sharedId"]}}
        move = {"type": "pointerMove", "x": 0, "y": 0, "origin": origin}
        self._act("pointer", [move, {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}])

    def type(self, keys):
        self._act("key", [{"type": way, "value": key} for key in keys for way in ("keyDown", "keyUp")])

    def _act(self, device, actions):
        sources = [{"type": device, "id": device, "actions": actions}]
        self.call("input.performActions", context=self.tab, actions=sources)


def _eventually(ask, what):
    deadline = time.monotonic() + SECONDS_TO_WAIT
    while not (answer := ask()):
        assert time.monotonic() < deadline, f"Waited in vain for {what}"
        time.sleep(0.1)
    return answer


@contextmanager
def firefox(profile):
    """Firefox with a new profile in this folder, and unable to look up any host. A page's error fails it."""
    (profile / "user.js").write_text('user_pref("network.dns.disabled", true);')
    command = [FIREFOX, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    server = profile / "WebDriverBiDiServer.json"
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            port = json.loads(_eventually(lambda: server.exists() and server.read_text(), server))["ws_port"]
            address = f"ws://127.0.0.1:{port}/session"
            with closing(
                websocket.create_connection(address, SECONDS_TO_WAIT, suppress_origin=True)
            ) as socket:
                browser = Firefox(socket)
                yield browser
                assert browser.errors == []
        finally:
            process.terminate()

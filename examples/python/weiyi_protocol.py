"""Speaks version 1 of Weiyi's engine protocol. It needs only the standard library."""

import json
import os
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import Any

Json = dict[str, Any]
# Takes lessons, and whether to drop all earlier ones first.
Learner = Callable[[list[Json], bool], None]


class Work:
    """One task, and the sentence that it is about. Nodes are dictionaries."""

    def __init__(self, host: "Host", task: Json) -> None:
        self._host = host
        self.task = task
        self.settings = host.settings
        self.sections: list[str] = host.sentence["sections"]

    @property
    def chart(self) -> list[Json]:
        """The nodes on the chart, by start, then end."""
        return [self._host.nodes[number] for number in self._host.chart]

    @property
    def node(self) -> Json:
        """The node that a transferrer is to translate."""
        return self._host.nodes[self.task["node"]]

    @property
    def words(self) -> list[Json]:
        """The words of the tree that a generator is to rewrite."""
        return [self._host.targets[number] for number in self.task["words"]]

    def translations(self, node: int, limit: int = 1) -> list[Json]:
        """The other engines' translations of the node with this id, best first."""
        answer = self._host.ask({"translate": {"node": node, "limit": limit}})
        return [self._host.targets[number] for number in answer["translations"]]


class Host:
    """The other end of the pipes, and all that it has said of the sentence."""

    def __init__(self, engine: Callable[[Work], Json], learn: Learner | None) -> None:
        self.engine = engine
        self.learn = learn
        self.output = sys.stdout.buffer
        self.turn = 0
        self.settings: Json = {}
        self.sentence: Json = {}
        self.nodes: dict[int, Json] = {}
        self.targets: dict[int, Json] = {}
        self.chart: list[int] = []

    def ask(self, question: Json | None) -> Json:
        """Sends a question, and does whatever the host wants before it answers."""
        if question is not None:
            self.send(question)
        for line in sys.stdin.buffer:
            message = json.loads(line)
            self.turn = message["turn"]
            if "sentence" in message:
                self.sentence, self.nodes, self.targets = message["sentence"], {}, {}
            self.nodes.update((node["id"], node) for node in message.get("nodes", []))
            self.targets.update((node["id"], node) for node in message.get("targets", []))
            self.chart = message.get("chart", self.chart)
            if "answer" in message:
                return dict(message["answer"])
            self.send(self.respond(message))
        sys.exit()

    def respond(self, message: Json) -> Json:
        if "start" in message:
            self.settings = message["start"]["settings"]
            return {"protocol": 1}
        call = message.get("call", {})
        try:
            if self.learn and call.get("id") == "weiyi.learn/1":
                self.learn(call["request"]["lessons"], call["request"]["after"] == 0)
                return {"reply": None}
            if "task" not in message:
                return {}
            return self.engine(Work(self, message["task"])) or {}
        except Exception as error:  # noqa: BLE001 - it costs this task, and is reported
            place = traceback.extract_tb(error.__traceback__)[-1]
            return {"error": f"{place.filename}:{place.lineno}: {error!r}"}

    def send(self, message: Json) -> None:
        self.output.write(json.dumps({"turn": self.turn, **message}).encode() + b"\n")
        self.output.flush()


def end_with(parent: int) -> None:
    """An engine in an endless loop would not notice that Weiyi has been killed."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


def serve(engine: Callable[[Work], Json], learn: Learner | None = None) -> None:
    """Calls `engine` for each task, until Weiyi ends. What it prints shows with `weiyi -v`."""
    host = Host(engine, learn)
    sys.stdout = sys.stderr
    threading.Thread(target=end_with, args=[os.getppid()], daemon=True).start()
    host.ask(None)
